// Run with --expose-gc and a young generation too large to fill. Prints bytes, as JSON.

import { BandTable, generateDungeon, Rng } from 'phaser-twister/core';

async function settledBytes() {
  // Array buffers are freed a little after the collection that finds them dead.
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function bytesPerStream(use, isKept) {
  const count = 10_000;
  const before = await settledBytes();
  const holder = { root: new Rng(1) };
  for (let i = 0; i < count; i++) use(holder.root.stream(i));
  if (!isKept) holder.root = undefined;
  const bytes = (await settledBytes()) - before;
  holder.root = undefined;
  return bytes / count;
}

async function bytesPerTile() {
  const [count, width, height] = [2000, 80, 50];
  const rng = new Rng(1);
  const before = await settledBytes();
  const levels = Array.from({ length: count }, () => generateDungeon(rng, { width, height, rooms: 25, locks: 2 }));
  for (const level of levels)
    level.place(rng, { count: 4, solid: true, room: level.roomAt(level.start.x, level.start.y) });
  return ((await settledBytes()) - before) / (levels.length * width * height);
}

function bytesPerDraw() {
  const rng = new Rng(1);
  const table = BandTable.fromWeights([1, 2, 3]);
  const sink = new Float64Array(1);
  const loops = [
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.float();
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.uint32();
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.between(1, 100);
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.bool(0.3) ? 1 : 0;
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.floatBetween(2, 3);
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += rng.gaussian();
    },
    (count) => {
      for (let i = 0; i < count; i++) sink[0] += table.pick(rng);
    },
  ];
  const count = 1_000_000;
  const bytes = loops.map((loop) => {
    for (let i = 0; i < 200; i++) loop(100_000);
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    loop(count);
    return (process.memoryUsage().heapUsed - before) / count;
  });
  return Math.max(...bytes);
}

console.log(
  JSON.stringify({
    draw: bytesPerDraw(),
    tile: await bytesPerTile(),
    unused: await bytesPerStream(() => {}, true),
    // Many words, as a stream that has given only a few hands its block on.
    used: await bytesPerStream((rng) => rng.fill(new Uint32Array(100)), true),
    dropped: await bytesPerStream((rng) => rng.float(), false),
  }),
);
