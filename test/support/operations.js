import * as twister from 'phaser-twister/core';

const { BandTable, Dice, LootTables, ShuffleBag, StreakChance } = twister;

const ofShape = (name) => (rng, shape, options) => () => twister[name](rng, shape, options);
const rowsOf = ({ width, height }, at) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, y)));

/** A level as plain data, with `#` for each closed cell. */
function dataOf(level) {
  const { start, exit, rooms, locks, isOpen } = level;
  return {
    rows: rowsOf(level, (x, y) => (isOpen(x, y) ? '.' : '#')).map((row) => row.join('')),
    start,
    exit,
    rooms,
    locks,
  };
}

const ofLevel = (name) => (rng, options) => () => dataOf(twister[name](rng, options));

/** Each of `calls` in turn, in every room or on the whole level. */
function furnish(rng, level, calls) {
  const rooms = level.rooms.length > 0 ? level.rooms : [undefined];
  return rooms.flatMap((room) => calls.map((options) => level.place(rng, { ...options, room })));
}

/** The tiles of one row, with null where there is none. */
const alongRow = (rng, tileAt) => (i) =>
  tileAt(i, 0) instanceof BandTable ? tileAt(i, 0).at(rng, i, 0) : (tileAt(i, 0) ?? null);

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
  ShuffleBag: (rng, items, options) => ShuffleBag.prototype.pick.bind(new ShuffleBag('bag', items, options), rng),
  StreakChance: (rng, rate) => StreakChance.prototype.roll.bind(new StreakChance('streak', rate), rng),
  LootTables: (rng, source, name, context, options) =>
    LootTables.prototype.roll.bind(LootTables.parse(source), name, rng, context, options),
  pointIn: ofShape('pointIn'),
  pointOn: ofShape('pointOn'),
  scatter: ofShape('scatter'),
  randomDirection: ofShape('randomDirection'),
  generateDungeon: ofLevel('generateDungeon'),
  generateCave: ofLevel('generateCave'),
  generateMaze: ofLevel('generateMaze'),
  generateRoomGrid: ofShape('generateRoomGrid'),
  generateNodeMap: ofShape('generateNodeMap'),
  stitchRooms(rng, sources, options, legend) {
    const set = twister.RoomSet.parse(sources, { legend });
    return () => {
      const level = twister.stitchRooms(rng, set, options);
      // The next operation pins these fields.
      const rooms = level.rooms.map(({ flipX: _x, flipY: _y, angle: _angle, unusedDoors: _doors, ...room }) => room);
      return { ...dataOf(level), rooms, marks: level.marks, things: level.place(rng, { count: 3, solid: true }) };
    };
  },
  /** With `isOrdered`, no room follows its own copy or comes before its property `depth`. */
  'stitchRooms.forms'(rng, sources, { isOrdered, ...options }, placing) {
    const set = twister.RoomSet.parse(sources);
    const accept = (room, { depth, previous }) => room !== previous && depth >= (room.properties.depth ?? 0);
    return () => {
      const level = twister.stitchRooms(rng, set, { ...options, accept: isOrdered ? accept : undefined });
      return { ...dataOf(level), marks: level.marks, things: level.place(rng, placing), snapshot: level.snapshot() };
    };
  },
  levelFrom: (rng, options, openShare) => () =>
    dataOf(twister.levelFrom({ ...options, isOpen: () => rng.bool(openShare) })),
  place: (rng, dungeon, options) => () => twister.generateDungeon(rng, dungeon).place(rng, options),
  'place.furnish': (rng, generator, options, calls) => () => furnish(rng, twister[generator](rng, options), calls),
  createNoise(rng, options, [x, y], step) {
    const noise = twister.createNoise(rng, options);
    return (i) => noise(x + step * (i % 40), y + step * Math.floor(i / 40));
  },
  autotile(rng, tileset, terrains, options) {
    const terrainAt = (x, y) => terrains[Math.floor(rng.at(x, y, 0) * terrains.length)];
    return alongRow(rng, twister.autotile(tileset, terrainAt, options));
  },
  'autotile.patterns'(rng, patterns, share) {
    const pairs = patterns.map(([pattern, tile]) => [pattern, Array.isArray(tile) ? new BandTable(tile) : tile]);
    const isTerrain = (x, y) => rng.at(x, y, 0) < share;
    return alongRow(rng, twister.autotile(pairs, isTerrain));
  },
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
