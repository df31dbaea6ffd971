/** Each case has a process to itself, so the call in this loop only ever sees one function, and is inlined. */
function summing(draw) {
  return (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += draw(i);
    return sum;
  };
}

/** A case: it builds a function that does the work `count` times and returns something that depends on all of it. */
export const using = (make, draw) => async (host) => {
  const subject = await make(host);
  return summing((i) => draw(subject, i));
};

const SAMPLE_MS = 15;
const SAMPLES = 25;
const MOST_MS = 1500;

/** Nanoseconds for one piece of work: the best of many samples, as a busy machine only ever adds time. */
export function nanosecondsOf(work) {
  const time = (count) => {
    const start = performance.now();
    if (!Number.isFinite(work(count))) throw new Error('The work gave no number');
    return performance.now() - start;
  };
  let count = 1;
  while (time(count) < SAMPLE_MS || time(count) < SAMPLE_MS) count *= 2;
  const samples = [];
  const deadline = performance.now() + MOST_MS;
  while (samples.length < 3 || (samples.length < SAMPLES && performance.now() < deadline)) samples.push(time(count));
  return (Math.min(...samples) * 1e6) / count;
}
