import * as twister from 'phaser-twister/core';

const { BandTable, Dice, LootTables, ShuffleBag, StreakChance } = twister;

const ofShape = (name) => (rng, shape, options) => () => twister[name](rng, shape, options);
const arrayOf = (type, length) => new globalThis[type](length);

/** What each `op` of docs/vectors.json means, unless it is a method of Rng. Each gives a function of the call's number. */
const OPERATIONS = {
  shuffle: (rng, items) => () => rng.shuffle([...items]),
  fill: (rng, type, length) => () => [...rng.fill(arrayOf(type, length))],
  bytes: (rng, length) => () => [...rng.bytes(new Uint8Array(length))],
  skip: (rng, words) => () => rng.skip(words) ?? rng.uint32(),
  stream: (rng, name) => () => rng.stream(name).uint32(),
  derive:
    (rng, ...keys) =>
    (i) =>
      rng.derive(...keys, i).uint32(),
  at:
    (rng, ...integers) =>
    (i) =>
      rng.at(...integers, i),
  asFunction: (rng) => rng.asFunction(),
  BandTable: (rng, bands) => BandTable.prototype.pick.bind(new BandTable(bands), rng),
  'BandTable.at': (rng, bands, x) => BandTable.prototype.at.bind(new BandTable(bands), rng, x),
  'BandTable.sample': (rng, bands, k) => () => new BandTable(bands).sample(rng, k),
  'BandTable.pickStable': (rng, bands, key) => BandTable.prototype.pickStable.bind(new BandTable(bands), rng, key),
  Dice: (rng, notation) => Dice.prototype.roll.bind(new Dice(notation), rng),
  tidySeed: (_rng, text) => () => twister.tidySeed(text),
  'scatter.spacingAt': (rng, shape, options, perX) => () =>
    twister.scatter(rng, shape, { ...options, spacingAt: ({ x }) => perX * x }),
  ShuffleBag: (rng, items) => ShuffleBag.prototype.pick.bind(new ShuffleBag('bag', items), rng),
  StreakChance: (rng, rate) => StreakChance.prototype.roll.bind(new StreakChance('streak', rate), rng),
  LootTables: (rng, source, name, context) =>
    LootTables.prototype.roll.bind(LootTables.parse(source), name, rng, context),
  pointIn: ofShape('pointIn'),
  pointOn: ofShape('pointOn'),
  scatter: ofShape('scatter'),
  randomDirection: ofShape('randomDirection'),
  maths:
    (rng, name, ...ranges) =>
    () =>
      twister[name](...ranges.map(([min, max]) => rng.floatBetween(min, max))),
};

/** JSON has no bigint, so the file writes one as text that ends in n. */
export const reviveBigints = (_, value) =>
  typeof value === 'string' && /^-?\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value;

/** Makes a case's call `count` times on a new generator. */
export function perform({ seed, op, args }, count) {
  const rng = new twister.Rng(seed);
  const call = OPERATIONS[op]?.(rng, ...args) ?? (() => rng[op](...args));
  return { out: Array.from({ length: count }, (_, i) => call(i)), position: rng.position };
}
