import { Player, ReplayError, verifyReplay } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { sealOf } from '../../../plugin/replay/format.ts';
import { recordWalk, walker } from '../../support/walker.ts';

const replay = recordWalk(200, { gameVersion: '1.0' }).replay();
const text = JSON.stringify(replay);

/** A cheat can compute the seal, so each refusal must hold without it. */
const forged = (changes) => ({ ...replay, ...changes, seal: sealOf({ ...replay, ...changes }) });

function expectRefusal(source, cause = /^Cannot use this replay/, options = {}) {
  const counter = { ticks: 0 };
  expect(() => verifyReplay(walker({ counter }), source, options)).toThrow(ReplayError);
  expect(() => new Player(walker({ counter }), source, options)).toThrow(cause);
  expect(counter.ticks).toBe(0);
}

it('refuses every truncation', () => {
  for (let length = 0; length < text.length; length++) expectRefusal(text.slice(0, length));
});

it('refuses every edit or removal of a field', () => {
  for (const field of Object.keys(replay)) {
    for (const value of [undefined, null, 7, 'edited', [], {}]) expectRefusal({ ...replay, [field]: value });
  }
  expectRefusal(text.replace('"move":0', '"move":1'), /seal/);
});

it.each([
  [{ version: 2 }, /version 2, from a newer/],
  [{ checksums: [] }, /0 checksums, and its ticks need 4/],
  [{ checksums: undefined }, /checksums are missing/],
  [{ checksums: [], draws: [], checkEvery: 1e15 }, /checkEvery/],
  [{ ticks: 1e12, holds: [0, 1e12] }, /claims 1000000000000 ticks/],
  [{ ticks: 199 }, /has inputs for 200/],
  [{ holds: [999, 200] }, /holds\[0\]/],
  [{ draws: ['99:1', '', '', ''] }, /draws\[0\]/],
  [{ start: { snapshot: {} } }, /snapshot/],
])('refuses the resealed forgery %o before running a tick', (changes, cause) => {
  expectRefusal(forged(changes), cause);
});

it('fails resealed forgeries that only running can expose', () => {
  const inputs = replay.inputs.map((input) => ({ ...input, move: 100 }));
  for (const changes of [
    { inputs },
    { seed: 'lucky' },
    { checksums: replay.checksums.map(() => '') },
    { draws: ['', '', '', ''] },
  ]) {
    expect(verifyReplay(walker(), forged(changes))).toMatchObject({ ok: false, tick: 60 });
  }
  expect(verifyReplay(walker(), forged({ inputs: inputs.map(() => null) }))).toMatchObject({
    ok: false,
    tick: 1,
    message: expect.stringContaining('failed at tick 1'),
  });
});

it('holds a replay to the game version, seed and length that the server expects', () => {
  expect(verifyReplay(walker(), replay, { gameVersion: '1.0', seed: ' walk ', maxTicks: 200 }).ok).toBe(true);
  expectRefusal(replay, /game version "1.0", and this is "1.1"/, { gameVersion: '1.1' });
  expectRefusal(forged({ gameVersion: undefined }), /game version/, { gameVersion: '1.0' });
  expectRefusal(replay, /of seed "walk"/, { seed: 'daily' });
  expectRefusal(replay, /limit is 199/, { maxTicks: 199 });
  const fromSave = recordWalk(1, {
    snapshot: recordWalk(0).rng.snapshot(),
    state: { tick: 0, x: 0, hits: 9999 },
  }).replay();
  expectRefusal(fromSave, /begins from a save/, { seed: 'walk' });
});

it('refuses endless nesting and a huge file', () => {
  expectRefusal(text.replace('"inputs":[', `"inputs":[${'['.repeat(5000)}${']'.repeat(5000)},`), /nested more than/);
  expectRefusal(' '.repeat(65 * 2 ** 20), /64 MiB/);
});
