import { readFileSync } from 'node:fs';
import {
  compareTraces,
  DeterminismGuard,
  DrawTrace,
  LootTables,
  Player,
  Recorder,
  Rng,
  sin,
  verifyReplay,
} from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { recordWalk, walker } from '../../support/walker.ts';

/** Matches a call site on the line of this file that ends with the comment `mark`. */
function lineMarked(mark) {
  const line =
    readFileSync(import.meta.filename, 'utf8')
      .split('\n')
      .findIndex((text) => text.endsWith(`// ${mark}`)) + 1;
  return expect.stringMatching(new RegExp(`diagnosis\\.test\\.ts:${line}:\\d+$`));
}

function extraDraw(tick, rng) {
  if (tick === 137) rng.stream('combat').stream('crit').float(); // planted
}

it('names the tick and the stream of one extra draw', () => {
  const faulty = walker({ meddle: extraDraw });
  expect(verifyReplay(faulty, recordWalk(300, { checkEvery: 1 }).replay())).toEqual({
    ok: false,
    tick: 137,
    lastGoodTick: 136,
    streams: ['combat/crit'],
    message: expect.stringMatching(/tick 137.*"combat\/crit" is at position/),
  });
  expect(new Player(faulty, recordWalk(300).replay()).seek(300).desync).toMatchObject({
    tick: 180,
    lastGoodTick: 120,
    streams: ['combat/crit'],
  });
  expect(verifyReplay(faulty, recordWalk(140).replay())).toMatchObject({ tick: 140, lastGoodTick: 120 });
});

it('says when the draws matched and the state did not', () => {
  const meddle = (tick, _, state) => Object.assign(state, tick === 70 && { hits: -1 });
  expect(verifyReplay(walker({ meddle }), recordWalk(300).replay())).toMatchObject({
    tick: 120,
    streams: [],
    message: expect.stringContaining('the draws matched, but the state did not'),
  });
});

describe('a trace', () => {
  function traces(meddle, options = {}) {
    const [recorded, played] = [new DrawTrace(options), new DrawTrace(options)];
    verifyReplay(walker({ meddle }), recordWalk(180, { trace: recorded }).replay(), { trace: played });
    return [recorded, played];
  }

  it('gives the line of the extra draw, also from JSON', () => {
    const [recorded, played] = traces(extraDraw);
    const actual = { tick: 137, stream: 'combat/crit', call: 'float', site: lineMarked('planted') };
    expect(compareTraces(recorded, played)).toMatchObject({ tick: 137, actual });
    expect(compareTraces(JSON.parse(JSON.stringify(recorded)), played, { sites: false })).toMatchObject({ actual });
    expect(compareTraces(...traces(undefined))).toBeUndefined();
  });

  it("gives the game's line for a draw made deep inside a loot table", () => {
    const loot = LootTables.parse('table,item,weight\na,@b,1\nb,@c,1\nc,gold,1');
    const meddle = (tick, rng) => tick === 5 && loot.roll('a', rng); // rolled
    expect(compareTraces(...traces(meddle)).actual.site).toEqual(lineMarked('rolled'));
  });

  it('keeps only the latest draws of its window', () => {
    const [recorded, played] = traces(extraDraw, { to: 140, limit: 20 });
    expect(played.draws).toHaveLength(20);
    expect(compareTraces(recorded, played).tick).toBe(137);
    expect(() => compareTraces(recorded, traces(undefined, { to: 9 })[0])).toThrow(/no tick in common/);
  });

  it('follows a rewind, and changes no value', () => {
    const [rewound, straight] = [new DrawTrace(), new DrawTrace()];
    recordWalk(200, { trace: rewound }).rewind(100);
    expect(recordWalk(100, { trace: straight }).replay()).toEqual(recordWalk(100).replay());
    expect(rewound.draws).toEqual(straight.draws);
  });
});

describe('the guard', () => {
  function careless() {
    Math.random(); // random
    Date.now(); // clock
    Math.sin(1); // native
    return sin(1) + Math.sqrt(2) + Math.floor(0.5);
  }

  it('reports each careless call inside a tick once, with its line', () => {
    const heard = [];
    const guard = new DeterminismGuard((report) => heard.push(report));
    recordWalk(50, { guard }, walker({ meddle: (tick) => tick >= 3 && careless() }));
    Math.random();
    expect(heard).toMatchObject([
      { call: 'Math.random', tick: 3, site: lineMarked('random') },
      { call: 'Date.now', tick: 3, site: lineMarked('clock') },
      { call: 'Math.sin', tick: 3, site: lineMarked('native') },
    ]);
    expect(guard.reports).toEqual(heard);
  });
});

it('patches nothing when off, and puts everything back after a tick that throws', () => {
  const patchable = () => [Math.random, Math.sin, Date.now, performance.now, Rng.prototype.float];
  const originals = patchable();
  recordWalk(1, {}, walker({ meddle: () => expect(patchable()).toEqual(originals) }));

  const meddle = () => {
    expect(patchable().filter((each, i) => each === originals[i])).toEqual([]);
    throw new Error('a bug in the rules');
  };
  const recorder = new Recorder(walker({ meddle }), { trace: new DrawTrace(), guard: new DeterminismGuard(() => {}) });
  expect(() => recorder.tick({})).toThrow('a bug in the rules');
  expect(patchable()).toEqual(originals);
});
