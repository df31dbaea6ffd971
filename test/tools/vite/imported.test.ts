import fc from 'fast-check';
import { LootTables, Recorder, Rng } from 'phaser-twister/core';
import * as runtime from 'phaser-twister/vite/runtime';
import { expect, it, onTestFinished, vi } from 'vitest';
import { lootFiles } from '../../../plugin/tools/vite/index.ts';
import { moduleCode } from '../../../plugin/tools/vite/module-code.ts';
import { outcomesOf, randomSheets } from './random-sheets.js';

/** Runs the module that Vite would get. `hot` is what the dev server adds. */
function imported(source, hot) {
  const body = moduleCode(LootTables.parse(source).tables.values())
    .replace(/^import .*/, '')
    .replaceAll('import.meta.hot', 'hot')
    .replace('\nexport default', '\nconst loot =');
  return new Function('{ importLoot, importLootLive }', 'hot', `${body} return loot;`)(runtime, hot);
}

const devServer = () => ({ data: {}, accept() {} });

function opens(sheet) {
  try {
    return LootTables.parse(sheet);
  } catch {
    return undefined;
  }
}

it('gives the drops, odds and counters of LootTables.parse', () => {
  const isSame = (sheet) => {
    const parsed = opens(sheet);
    fc.pre(parsed !== undefined);
    expect(outcomesOf(imported(sheet), new Rng(1))).toEqual(outcomesOf(parsed, new Rng(1)));
  };
  fc.assert(fc.property(randomSheets, isSame), { seed: 33, numRuns: 150 });
});

it('names the row that needs a missing context value', () => {
  expect(() => imported('table,item,when\nt,a,\n,b,depth > 2').roll('t', new Rng(1))).toThrow(
    /row 3.*depth|depth.*row 3/,
  );
});

it('keeps text as text, where a bundler or a page would act on it', () => {
  const item = `"';</script>\\ \${a} import.meta.env.X import("x") __VITE_ASSET__a__ \u2028`;
  const source = { tables: { t: { entries: [{ item }] } } };
  expect(imported(source).roll('t', new Rng(1))).toEqual([{ item, count: 1 }]);
  expect(moduleCode(LootTables.parse(source).tables.values())).not.toMatch(/<\/script|meta\.env|import\(|__VITE/);
});

it('changes the same object on a live edit, and its limits carry on', () => {
  const [hot, rng] = [devServer(), new Rng(1)];
  const loot = imported('table,item,chance,limit\nt,crown,100%,1', hot);
  expect(loot.roll('t', rng)).toEqual([{ item: 'crown', count: 1 }]);
  imported('table,item,chance,limit\nt,crown,100%,1\n,gem,100%,', hot);
  expect(loot.roll('t', rng)).toEqual([{ item: 'gem', count: 1 }]);
});

it('warns of an edit in a recording, but not of a save that changed nothing, or with no recording', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const hot = devServer();
  const save = (item) => imported(`table,item\nt,${item}`, hot);
  const recorder = new Recorder(() => ({ tick() {}, state: () => 0 }));
  save('a');
  recorder.tick(0);
  save('a');
  expect(warn).not.toHaveBeenCalled();
  save('b');
  save('c');
  expect(warn.mock.calls).toEqual([[expect.stringContaining('will not verify')]]);
});

it('refuses bad options', () => {
  expect(() => lootFiles({ stric: false })).toThrow(/lootFiles.*stric/);
  expect(() => lootFiles({ strict: 'no' })).toThrow(/strict/);
  expect(() => lootFiles({ grid: 'both' })).toThrow(/grid/);
});
