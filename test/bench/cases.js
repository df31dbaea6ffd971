// Each case builds a function that does the work `count` times and returns something that depends on all of it.

import stdlibMt from '@stdlib/random-base-mt19937';
import Chance from 'chance';
import { BandTable, LootTables, Recorder, Rng, scatter, verifyReplay } from 'phaser-twister/core';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne, mersenneFromState } from 'pure-rand/generator/mersenne';
import { MersenneTwister19937 } from 'random-js';
import { RNG as rotRng } from 'rot-js';
import seedrandom from 'seedrandom';
import RandomDataGenerator from '../../node_modules/phaser/src/math/random-data-generator/RandomDataGenerator.js';

const MILLION = 1_000_000;

/** Each case has a process to itself, so the call in this loop only ever sees one function, and is inlined. */
function summing(draw) {
  return (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += draw(i);
    return sum;
  };
}

const using = (make, draw) => async (host) => {
  const subject = await make(host);
  return summing((i) => draw(subject, i));
};

const ours = () => new Rng(42);
const pure = () => mersenne(42);
const phaser = () => new RandomDataGenerator(['42']);
const weights = (bands) => Array.from({ length: bands }, (_, i) => 1 + ((i * 7) % 20));

function bandCases(bands) {
  const values = weights(bands).map((_, i) => i);
  return {
    [`pick of ${bands}`]: using(
      () => [BandTable.fromWeights(weights(bands)), ours()],
      (both) => both[0].pick(both[1]),
    ),
    [`chance weighted of ${bands}`]: using(
      () => [new Chance(42), weights(bands)],
      (both) => both[0].weighted(values, both[1]),
    ),
  };
}

function restoreAt(position) {
  const make = () => {
    const rng = ours();
    rng.skip(position);
    return JSON.stringify(rng.snapshot());
  };
  return using(make, (text) => Rng.fromSnapshot(text).uint32());
}

function parsing(entries) {
  const rows = Array.from({ length: entries }, (_, i) => `table${Math.floor(i / 100)},item${i},${1 + (i % 9)}.5,1..3`);
  return using(
    () => `table,item,weight,count\n${rows.join('\n')}`,
    (text) => LootTables.parse(text).names.length,
  );
}

function verifying(ticks) {
  const simulation = (rng) => {
    let x = 0;
    return {
      tick: (input) => {
        x += input * rng.float();
      },
      state: () => x,
    };
  };
  const record = () => {
    const recorder = new Recorder(simulation, { seed: 1 });
    for (let i = 0; i < ticks; i++) recorder.tick((i >> 4) % 5);
    return JSON.stringify(recorder.replay());
  };
  return using(record, (text) => verifyReplay(simulation, text).state);
}

const scattering = (width) =>
  using(ours, (rng) => scatter(rng, { x: 0, y: 0, width, height: 100 }, { spacing: 1 }).length);

export const CASES = {
  float: using(ours, (rng) => rng.float()),
  'float in a scene': using(
    (host) => host.sceneRng(),
    (rng) => rng.float(),
  ),
  'pure-rand float': using(pure, (rng) => uniformFloat64(rng)),
  'stdlib float': using(
    () => stdlibMt.factory({ seed: 42 }).normalized,
    (draw) => draw(),
  ),
  'Phaser frac': using(phaser, (rng) => rng.frac()),
  seedrandom: using(
    () => seedrandom('42'),
    (draw) => draw(),
  ),

  between: using(ours, (rng) => rng.between(1, 100)),
  'pure-rand between': using(pure, (rng) => uniformInt(rng, 1, 100)),
  'Phaser between': using(phaser, (rng) => rng.between(1, 100)),

  gaussian: using(ours, (rng) => rng.gaussian()),
  'rot.js getNormal': using(
    () => rotRng.clone().setSeed(42),
    (rng) => rng.getNormal(),
  ),

  ...bandCases(8),
  ...bandCases(1000),

  fill: using(
    () => [ours(), new Uint32Array(MILLION)],
    ([rng, words]) => rng.fill(words)[0],
  ),
  'pure-rand fill': using(
    () => [pure(), new Uint32Array(MILLION)],
    ([rng, words]) => {
      for (let i = 0; i < words.length; i++) words[i] = rng.next();
      return words[0];
    },
  ),

  // Both draw once, as restoring may put work off until then.
  'snapshot and restore': using(ours, (rng) => {
    rng.restore(rng.snapshot());
    return rng.uint8();
  }),
  'pure-rand state': using(
    () => ({ rng: pure() }),
    (holder) => {
      holder.rng = mersenneFromState(holder.rng.getState());
      return holder.rng.next() >>> 24;
    },
  ),

  derive: using(ours, (rng, i) => rng.derive(i).uint32()),
  'random-js seedWithArray': using(
    () => null,
    (_, i) => MersenneTwister19937.seedWithArray([i, 2, 3, 4]).next(),
  ),

  'restore at 10^8': restoreAt(1e8),
  'restore at 2^53 - 1': restoreAt(Number.MAX_SAFE_INTEGER),
  'random-js discard': using(
    () => null,
    () => MersenneTwister19937.seed(42).discard(1e8).next(),
  ),

  'parse 10,000': parsing(10_000),
  'parse 100,000': parsing(100_000),
  'verify 100,000': verifying(100_000),
  'verify 1,000,000': verifying(MILLION),
  'scatter 100 wide': scattering(100),
  'scatter 1,000 wide': scattering(1000),
};

const SAMPLE_MS = 15;
const SAMPLES = 25;
const MOST_MS = 1500;

/** Nanoseconds for one piece of work: the best of many samples, as a busy machine only ever adds time. */
export async function measure(name, host) {
  const work = await CASES[name](host);
  const time = (count) => {
    const start = performance.now();
    if (!Number.isFinite(work(count))) throw new Error(`${name} gave no number`);
    return performance.now() - start;
  };
  let count = 1;
  while (time(count) < SAMPLE_MS || time(count) < SAMPLE_MS) count *= 2;
  const samples = [];
  const deadline = performance.now() + MOST_MS;
  while (samples.length < 3 || (samples.length < SAMPLES && performance.now() < deadline)) samples.push(time(count));
  return (Math.min(...samples) * MILLION) / count;
}
