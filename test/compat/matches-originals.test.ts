import * as compat from 'phaser-twister/compat';
import { describe, expect, it } from 'vitest';
import { casesOf, repeatCall, seedOf, ulpsBetween } from '../support/originals.ts';
import { overCommonsTwister } from './subclasses.ts';

const SYSTEMS = {
  opentk: { create: (seed) => new compat.OpenTkMersenneTwister(seed), Bytes: Uint8Array },
  hipparchus: { create: (seed) => new compat.HipparchusMersenneTwister(seed) },
  shadow: { create: (seed) => new compat.ShadowRandom(seed) },
  'commons-math-1': { create: (seed) => overCommonsTwister(compat.LegacyAbstractRandomGenerator, seed) },
  'commons-math-3': { create: (seed) => overCommonsTwister(compat.AbstractRandomGenerator, seed) },
  'randomizer-jdk': { create: (seed) => new compat.Randomizer(new compat.JdkRandomGenerator(seed)), ulps: 0 },
  'randomizer-hipparchus': { create: (seed) => new compat.Randomizer(new compat.HipparchusMersenneTwister(seed)) },
};

function expectRefusal(generator, attempt) {
  const before = generator.snapshot?.();
  expect(attempt).toThrow(expect.toSatisfy((error) => error instanceof RangeError || error instanceof TypeError));
  expect(attempt).toThrow(/^\w+: .*, but got /);
  expect(generator.snapshot?.()).toEqual(before);
}

const VALID_BANDS = ['[]', '[1,2]'];

function refusesEach(op) {
  return (player, calls) => {
    const attempts = calls.filter((call) => call.op === op && !VALID_BANDS.includes(JSON.stringify(call.args[0])));
    expect(attempts).not.toHaveLength(0);
    player.generator.nextGaussian();
    for (const call of attempts) expectRefusal(player.generator, () => player.perform(call));
  };
}

/** Where the original wrecks its state or returns nonsense, and we do not follow it. */
const DEPARTURES = {
  'hipparchus: reseeding with an empty array': refusesEach('setSeed'),
  'quirk: empty, zero, negative and overflowing bands': refusesEach('setBands'),
  'quirk: null bands': refusesEach('setBands'),
  'quirk: bands changed after setBands': ({ generator }) => {
    const bands = [3, 5];
    generator.setBands(bands);
    bands[1] = 1;
    expect(new Set(Array.from({ length: 100 }, () => generator.nextIndex()))).toEqual(new Set([0, 1]));
  },
};

class Player {
  constructor({ create, Bytes = Int8Array }, seed) {
    this.generator = create(seedOf(seed));
    this.Bytes = Bytes;
  }

  perform({ op, args: recorded }) {
    const args = recorded.map((arg) => {
      if (arg?.kind) return seedOf(arg);
      if (typeof arg === 'string') return /\d/.test(arg) ? BigInt(arg) : Number(arg);
      return arg;
    });
    const method = op === 'seed' ? 'setSeed' : op[0].toLowerCase() + op.slice(1);
    const result = Object.hasOwn(Player.prototype, method) ? this[method](...args) : this.generator[method](...args);
    return typeof result === 'bigint' || (typeof result === 'number' && !Number.isFinite(result))
      ? String(result)
      : result;
  }

  nextBytes(length, ...range) {
    const buffer = length === null ? null : new this.Bytes(length);
    this.generator.nextBytes(buffer, ...range);
    return [...buffer];
  }

  setBands(bands) {
    this.generator.setBands(bands);
    this.bands = bands;
  }

  tally(count) {
    const counts = this.bands.map(() => 0);
    for (let i = 0; i < count; i++) counts[this.generator.nextIndex()]++;
    return counts;
  }

  copy() {
    this.other = this.generator.copy();
  }

  equal() {
    return this.generator.equal(this.other);
  }

  swap() {
    [this.generator, this.other] = [this.other, this.generator];
  }
}

function check(player, call, ulps) {
  if (call.throws) return expectRefusal(player.generator, () => player.perform(call));
  if (call.op === 'nextBoolean' && call.args[0] === 'NaN') {
    // A departure, in 'nextBoolean(probability)'. Shadow draws a double each time, so catch up to check the rest.
    expectRefusal(player.generator, () => player.perform(call));
    return repeatCall(call, () => player.generator.nextDouble());
  }
  const { actual, expected } = repeatCall(call, () => player.perform(call));
  const isClose = (value, i) =>
    call.op === 'nextGaussian' && typeof value === 'number' && ulpsBetween(value, expected[i]) <= ulps;
  expect(
    actual.map((value, i) => (isClose(value, i) ? expected[i] : value)),
    call.op,
  ).toEqual(expected);
}

describe.each(Object.entries(SYSTEMS))('%s', (name, system) => {
  it.each(casesOf(name))('$name', (vector) => {
    if (vector.throws) return expect(() => new Player(system, vector.seed)).toThrow(/^new \w+: /);
    const player = new Player(system, vector.seed);
    const departure = DEPARTURES[vector.name] ?? DEPARTURES[`${name}: ${vector.name}`];
    if (departure) return departure(player, vector.calls);
    for (const call of vector.calls) check(player, call, system.ulps ?? 4);
  });
});
