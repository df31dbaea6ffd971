import stdlibMt from '@stdlib/random-base-mt19937';
import Chance from 'chance';
import * as d3 from 'd3-random';
import FastPoissonDiskSampling from 'fast-2d-poisson-disk-sampling';
import { BandTable, checksum, Recorder, Rng, scatter, verifyReplay } from 'phaser-twister/core';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne, mersenneFromState } from 'pure-rand/generator/mersenne';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { MersenneTwister19937 } from 'random-js';
import { RNG as rotRng } from 'rot-js';
import seedrandom from 'seedrandom';
import { createNoise2D } from 'simplex-noise';
import RandomDataGenerator from '../../node_modules/phaser/src/math/random-data-generator/RandomDataGenerator.js';
import { LEVEL_CASES } from './level-cases.js';
import { LOOT_CASES } from './loot-cases.js';
import { ROOM_CASES } from './room-cases.js';
import { TERRAIN_CASES } from './terrain-cases.js';
import { nanosecondsOf, using } from './timing.js';

const MILLION = 1_000_000;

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

const scattering = (width, height) =>
  using(ours, (rng) => scatter(rng, { x: 0, y: 0, width, height }, { spacing: 1 }).length);
const peerScattering = (...shape) =>
  using(
    () => d3.randomLcg(42),
    (random) => new FastPoissonDiskSampling({ shape, radius: 1 }, random).fill().length,
  );
const d3Drawing = (kind, ...args) =>
  using(
    () => kind.source(d3.randomLcg(42))(...args),
    (draw) => draw(),
  );

const actors = () => ({
  actors: Array.from({ length: 1000 }, (_, id) => ({
    id,
    kind: ['rat', 'bat', 'ogre'][id % 3],
    x: id % 40,
    y: id >> 5,
    hp: 10 + (id % 7),
    isAwake: id % 2 === 0,
  })),
});

/** With no layers of calls around it, where a peer's small function is inlined whole. */
const bareLoop = {
  ours: (rng) => (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += rng.gaussian();
    return sum;
  },
  rot: (rng) => (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += rng.getNormal();
    return sum;
  },
};

export const CASES = {
  float: using(ours, (rng) => rng.float()),
  'float in a scene': using(
    async (host) => (await host.scene()).rng,
    (rng) => rng.float(),
  ),
  'pure-rand float': using(pure, (rng) => uniformFloat64(rng)),
  'pure-rand xoroshiro128+': using(
    () => xoroshiro128plus(42),
    (rng) => uniformFloat64(rng),
  ),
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

  'gaussian in a bare loop': () => bareLoop.ours(ours()),
  'rot.js in a bare loop': () => bareLoop.rot(rotRng.clone().setSeed(42)),
  'd3 normal': d3Drawing(d3.randomNormal),
  exponential: using(ours, (rng) => rng.exponential()),
  'd3 exponential': d3Drawing(d3.randomExponential, 1),
  poisson: using(ours, (rng) => rng.poisson(4)),
  'd3 poisson': d3Drawing(d3.randomPoisson, 4),
  binomial: using(ours, (rng) => rng.binomial(30, 0.1)),
  'd3 binomial': d3Drawing(d3.randomBinomial, 30, 0.1),

  at: using(ours, (rng, i) => rng.at(i & 1023, i >> 10)),
  'BandTable.at': using(
    () => [BandTable.fromWeights(weights(8)), ours()],
    (both, i) => both[0].at(both[1], i & 1023, i >> 10),
  ),
  'simplex-noise': using(
    () => createNoise2D(seedrandom('42')),
    (noise, i) => noise((i & 1023) / 16, (i >> 10) / 16),
  ),

  checksum: using(actors, (state) => checksum(state).length),
  'JSON.stringify': using(actors, (state) => JSON.stringify(state).length),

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

  ...LEVEL_CASES,
  ...ROOM_CASES,
  ...TERRAIN_CASES,
  ...LOOT_CASES,
  'verify 100,000': verifying(100_000),
  'verify 1,000,000': verifying(MILLION),
  'scatter 100 wide': scattering(100, 100),
  'scatter 1,000 wide': scattering(1000, 100),
  'scatter a room': scattering(8, 6),
  'fast-2d-poisson 100 wide': peerScattering(100, 100),
  'fast-2d-poisson a room': peerScattering(8, 6),
};

export async function measure(name, host) {
  return nanosecondsOf(await CASES[name](host));
}
