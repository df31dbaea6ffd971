import fc from 'fast-check';
import { Player, Recorder, ReplayError } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { sealedText, sealOfText } from '../../../../plugin/replay/recorder/format/format.js';
import { readGameReplay } from '../../../../plugin/replay/recorder/format/read-game-replay.js';
import { ReadLog } from '../../../../plugin/replay/recorder/format/read-log.js';

const sealed = (fields) => ({ ...fields, seal: sealOfText(sealedText(fields)) });
const GOOD = sealed({
  kind: 'game',
  version: 1,
  seed: 'amber-fox',
  phaser: '4.3.0',
  epoch: 0,
  tickRate: 60,
  ticks: 70,
  checkEvery: 60,
  events: [[3, 'mouse', 'mousemove', 16, 32]],
  reads: [['storage', 'localStorage.best', [0, 0, '42']]],
  checks: [[['', 'a']], [['', 'b']]],
});
const read = (source, expected = {}) => readGameReplay('test', source, expected);

it('opens a replay as an object or as text, whatever a game has added to it', () => {
  expect([read({ ...GOOD, player: 'Ada' }), read(JSON.stringify(GOOD))]).toEqual([GOOD, GOOD]);
});

it.each([
  ['cut short', JSON.stringify(GOOD).slice(0, -9), 'may be cut short'],
  ['edited', { ...GOOD, events: [[4, 'mouse', 'mousemove', 16, 32]] }, 'does not match its seal'],
  ['newer', { ...GOOD, version: 4 }, 'from a newer phaser-twister'],
  ['too long', sealed({ ...GOOD, ticks: 1e9 }), 'the limit is 10000000'],
  ['too large', ' '.repeat(2 ** 26 + 1), '64 MiB'],
  ['short of checks', sealed({ ...GOOD, checks: [] }), 'it has 0 checks, and its ticks need 2'],
  ['with events after its end', sealed({ ...GOOD, events: [[71, 'lock', 1]] }), 'after its last tick'],
  ['with an unknown event', sealed({ ...GOOD, events: [[0, 'constructor', 1]] }), 'events[0]'],
  ['with a huge number', sealed({ ...GOOD, events: [[0, 'mouse', 'wheel', 1e300]] }), 'events[0]'],
  ['with a huge window', sealed({ ...GOOD, reads: [['size', 'innerWidth', [0, 0, 1e7]]] }), 'reads[0]'],
])('refuses a replay that is %s', (_what, source, message) => {
  expect(() => read(source)).toThrow(ReplayError);
  expect(() => read(source)).toThrow(message);
});

it.each([{ seed: 'other' }, { gameVersion: '2' }, { tickRate: 30 }, { maxTicks: 69 }])(
  'refuses one that is not of %o',
  (expected) => {
    expect(() => read(GOOD, expected)).toThrow(ReplayError);
  },
);

it('has each reader say so when handed the other kind', () => {
  const idle = () => ({ tick() {}, state: () => null });
  expect(() => new Player(idle, GOOD)).toThrow('replay of a whole game');
  expect(() => read(new Recorder(idle).replay())).toThrow('replay of a simulation');
});

it('gives only a ReplayError for any field of any value', () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(GOOD)), fc.jsonValue({ maxDepth: 4 }));
  fc.assert(
    fc.property(edit, ([field, value]) => {
      fc.pre(JSON.stringify(value) !== JSON.stringify(GOOD[field]));
      expect(() => read({ ...GOOD, [field]: value })).toThrow(ReplayError);
    }),
    { seed: 10, numRuns: 1000 },
  );
});

it('plays back any series of reads', () => {
  const reads = fc.array(fc.tuple(fc.nat(2), fc.constantFrom('a', 'b'), fc.constantFrom(0, 1, 'x', null)), {
    size: 'medium',
  });
  const run = (steps, take) => {
    let tick = 0;
    return steps.map(([wait, name, value]) => {
      tick += wait;
      return take(name, tick, value);
    });
  };
  fc.assert(
    fc.property(reads, (steps) => {
      const log = new ReadLog();
      run(steps, (name, tick, value) => log.record('text', name, tick, value));
      const played = new ReadLog(log.write());
      expect(run(steps, (name, tick) => played.play('text', name, tick))).toEqual(steps.map(([, , value]) => value));
    }),
    { seed: 10 },
  );
});
