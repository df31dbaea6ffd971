import { processLimit } from '../../replay/headless/process-limit.js';

/** Does `count` jobs on every core, and shows on a terminal how many are done. `report` may print. */
export async function onEveryCore<Result>(
  count: number,
  label: (done: number) => string,
  job: (index: number) => Promise<Result>,
  report: (result: Result, index: number) => void,
): Promise<void> {
  let [next, done] = [0, 0];
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  const work = async (): Promise<void> => {
    while (next < count) {
      show(label(done));
      const index = next++;
      try {
        const result = await job(index);
        show('');
        report(result, index);
      } catch (error) {
        next = count;
        show('');
        throw error;
      }
      if (++done < count) show(label(done));
    }
  };
  await Promise.all(Array.from({ length: processLimit() }, work));
}
