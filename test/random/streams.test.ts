import murmur from 'murmurhash3js-revisited';
import { Mt19937, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { dependence, kolmogorov, times } from '../support/statistics.ts';

const opening = (generator) => times(4, () => generator.uint32()).join();

it('gives the same child each time, whatever was drawn or created before', () => {
  const [busy, idle] = [new Rng(1), new Rng(1)];
  busy.float();
  busy.stream('other').gaussian();
  expect(busy.stream('loot')).toBe(busy.stream('loot'));
  expect(opening(busy.stream('loot'))).toBe(opening(idle.stream('loot')));
  expect(opening(busy.derive('floor', 3))).toBe(opening(idle.derive('floor', 3)));
  expect(busy.at(4, -5)).toBe(idle.at(4, -5));
});

it('remembers nothing of derive and at', () => {
  const rng = new Rng(1);
  rng.derive('floor', 3).float();
  rng.at(1, 2);
  expect(rng.equals(new Rng(1))).toBe(true);
});

it('keeps look-alike paths apart', () => {
  const paths = [
    ['a', 'b'],
    ['ab'],
    ['a/b'],
    [1, 23],
    [12, 3],
    [0, 5],
    [5, 0],
    [-1],
    [2 ** 32 - 1],
    [1],
    ['1'],
    [0],
    [0, 0],
    [''],
    [2 ** 32],
  ];
  const derived = paths.map((keys) => new Rng(1).derive(...keys));
  expect(new Set(derived.map(opening)).size).toBe(paths.length);
  expect(new Set(derived.map((rng) => rng.path)).size).toBe(paths.length);
  const numeric = paths.filter((keys) => typeof keys[0] === 'number');
  expect(new Set(numeric.map((keys) => new Rng(1).at(...keys))).size).toBe(numeric.length);
});

it('knows its seed, path and root', () => {
  const root = new Rng('fox');
  const crit = root.stream('combat').stream('crit');
  expect([crit.seed, crit.path, root.path]).toEqual(['fox', 'combat/crit', '']);
  expect(crit.root).toBe(root);
  expect(crit.equals(root.derive('combat', 'crit'))).toBe(true);
});

it('keeps held streams valid across reseed and reset', () => {
  const rng = new Rng(1);
  const loot = rng.stream('a').stream('loot');
  loot.gaussian();
  rng.stream('a').reseed(2);
  expect(opening(loot)).toBe(opening(new Rng(2).stream('loot')));
  rng.reset();
  expect(opening(loot)).toBe(opening(new Rng(2).stream('loot')));
  rng.reseed(3);
  expect(rng.equals(new Rng(3))).toBe(true);
  expect(opening(loot)).toBe(opening(new Rng(3).derive('a', 'loot')));
});

it('treats __proto__ and constructor as ordinary names', () => {
  const rng = new Rng(1);
  for (const name of ['__proto__', 'constructor']) rng.stream(name).float();
  const copy = Rng.fromSnapshot(JSON.stringify(rng.snapshot()));
  expect([copy.stream('__proto__').position, copy.stream('constructor').position]).toEqual([2, 2]);
});

describe('is uncorrelated from the first draw', () => {
  const rng = new Rng(0);
  it.each([
    ['named siblings', (i) => [rng.stream(`a${i}`).float(), rng.stream(`b${i}`).float()]],
    ['numbered siblings', (i) => [rng.derive(2 * i).float(), rng.derive(2 * i + 1).float()]],
    ['parent and child', (i) => [new Rng(i).float(), new Rng(i).stream('a').float()]],
    ['one name under neighbouring seeds', (i) => [2 * i, 2 * i + 1].map((seed) => new Rng(seed).stream('a').float())],
    ['tiles in a row', (i) => [rng.at(2 * i, 0), rng.at(2 * i + 1, 0)]],
    ['mirrored tiles', (i) => [rng.at(i, -1), rng.at(-1, i)]],
  ])('for %s', (_, pair) => {
    const pairs = times(8000, pair);
    expect(dependence(pairs)).toBeLessThan(1);
    expect(kolmogorov(pairs.flat())).toBeLessThan(1);
  });

  it('by a test that catches a weak derivation', () => {
    const weak = (i) => (Math.imul(i, 1664525) >>> 0) / 2 ** 32;
    expect(dependence(times(8000, (i) => [weak(2 * i), weak(2 * i + 1)]))).toBeGreaterThan(1);
  });
});

describe('can be reimplemented from docs/formats.md and a stock MurmurHash3', () => {
  const H = (...words) => {
    const padded = new Uint32Array(4 * Math.ceil(words.length / 4));
    padded.set(words);
    return murmur.x86
      .hash128(new Uint8Array(padded.buffer))
      .match(/.{8}/g)
      .map((hex) => Number.parseInt(hex, 16));
  };
  const integer = (n) => [1, Number(BigInt.asUintN(32, BigInt(n))), Number(BigInt.asUintN(32, BigInt(n) >> 32n))];
  const text = (s) => [2, s.length, ...s.split('').map((unit) => unit.charCodeAt(0))];

  it('for text seeds', () => {
    expect(opening(new Rng('fox 🦊'))).toBe(opening(new Mt19937(H(...text('fox 🦊')))));
    expect(opening(new Rng(['a', 'b']))).toBe(opening(new Mt19937(H(...text('a'), ...text('b')))));
  });

  it('for children', () => {
    const floor = H(...H(...H(3, 42), ...text('floor')), ...integer(-3));
    expect(opening(new Rng(42).derive('floor', -3))).toBe(opening(new Mt19937(floor)));
  });

  it('for at', () => {
    const [a, b] = H(...H(4, 2, 7, 8), 5, ...integer(2 ** 40), ...integer(-1));
    expect(new Rng([7, 8]).at(2 ** 40, -1)).toBe(((a >>> 5) * 2 ** 26 + (b >>> 6)) / 2 ** 53);
  });
});

it('gives the same words when new streams are drawn from in turn, with a snapshot between', () => {
  const root = new Rng('turns');
  const alone = [0, 1, 2].map((key) => [...root.derive(key).fill(new Uint32Array(700))]);
  const streams = [0, 1, 2].map((key) => root.derive(key));
  const first = streams[0].uint32();
  const save = streams[0].snapshot();
  streams[0].reset();
  const inTurn = Array.from({ length: 700 }, () => streams.map((stream) => stream.uint32()));
  expect(alone.map((_, key) => inTurn.map((words) => words[key]))).toEqual(alone);
  expect([first, Rng.fromSnapshot(save).uint32()]).toEqual(alone[0].slice(0, 2));
});
