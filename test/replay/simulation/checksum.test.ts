import { checksum } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { times } from '../../support/statistics.ts';

it('ignores the order of keys', () => {
  expect(checksum({ a: 1, b: { c: 2, d: 3 } })).toBe(checksum({ b: { d: 3, c: 2 }, a: 1 }));
});

it('sees every bit of a number', () => {
  const flipped = (bit) => new Float64Array(BigUint64Array.of(0x4005bf0a8b145769n ^ (1n << BigInt(bit))).buffer)[0];
  expect(new Set(times(65, (bit) => checksum(flipped(bit)))).size).toBe(65);
});

it('tells look-alikes apart', () => {
  const values = [
    0,
    -0,
    '0',
    0n,
    null,
    undefined,
    false,
    Number.NaN,
    Infinity,
    '',
    [],
    {},
    [[]],
    [[], []],
    [0],
    { 0: 0 },
    ['a', 'b'],
    ['ab'],
    [[1], 2],
    [[1, 2]],
    Uint8Array.of(1),
    Uint8Array.of(2),
    JSON.parse('{"__proto__":1}'),
  ];
  expect(new Set(values.map(checksum)).size).toBe(values.length);
});

const cycle = {};
cycle.self = cycle;

it.each([
  ['Map', new Map()],
  ['Set', new Set()],
  ['DataView', new DataView(new ArrayBuffer(1))],
  ['Date', new Date(0)],
  ['Hero', new (class Hero {})()],
  ['function', () => 1],
  ['symbol', { [Symbol('hidden')]: 1 }],
  ['named fields', Object.assign([1], { extra: 2 })],
  ['instance', Object.create({ inherited: 1 })],
  ['', cycle],
])('refuses what it cannot see into, and says where (case %#)', (what, value) => {
  expect(() => checksum({ list: [0, value] })).toThrow(new RegExp(`^state\\.list\\[1\\].* is .*${what}`));
});
