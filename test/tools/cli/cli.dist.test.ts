import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const SAMPLES = 'test/fixtures/loot';
const folder = mkdtempSync(join(tmpdir(), 'cli-'));
const cli = (...args) => spawnSync(process.execPath, ['dist/tools/cli/main.js', ...args], { encoding: 'utf8' });

function fileOf(text) {
  writeFileSync(join(folder, 'loot.csv'), text);
  return join(folder, 'loot.csv');
}

afterAll(() => rmSync(folder, { recursive: true }));

it("prints each item's chance, 1 in N, expected count and bar", () => {
  const { status, stdout } = cli(
    'odds',
    `${SAMPLES}/excel-european.csv`,
    '--encoding',
    'windows-1252',
    'chest',
    '--set',
    'depth=1',
    '--set',
    'luck=0',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/gold +85\.94% +1\.16 +10\.9 +█{17}\n/);
  expect(stdout).toMatch(/épée, gilded +0% +never +0\n/);
  expect(stdout).not.toMatch(/gems|Long run/);
});

it('gives JSON, with the long-run rate where pity applies', () => {
  const [{ odds, longRunRolls }] = JSON.parse(
    cli('odds', fileOf('table,item,chance,pity\nt,key,10%,5'), '--json').stdout,
  );
  expect(odds).toMatchObject([{ item: 'key', chance: 0.1, exact: true }]);
  // One over the mean wait, which is (1 - 0.9^5) / 0.1. The bound is five standard errors.
  expect(Math.abs(odds[0].longRun.chance - 0.1 / (1 - 0.9 ** 5))).toBeLessThan(2.5 / Math.sqrt(longRunRolls));
});

it('says which context value is missing, or is read by no rule', () => {
  expect(cli('odds', `${SAMPLES}/dungeon.csv`, '--set', 'dept=3', '--set', 'luck=0')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^gems/),
    stderr: expect.stringMatching(/no rule reads "dept".*"depth".*row 7.*"depth".*--set/s),
  });
});

it.each([
  ['bow,axe', 'arrows'],
  ['hat|bow', 'arrows'],
  ['["bow"]', 'arrows'],
  ['[]', 'bow'],
])('takes the list %s', (list, item) => {
  const file = fileOf('item,weight,when\narrows,1,owned = bow\nbow,1,owned != bow');
  expect(cli('odds', file, '--set', `owned=${list}`).stdout).toMatch(new RegExp(`${item} +100%`));
});

it('lists every column that is not read', () => {
  expect(cli('odds', fileOf('item,weight,icon,notes\na,1,x,y')).stderr).toContain('columns ignored: "icon", "notes"');
});

it('checks several files, and fails if any is bad', () => {
  expect(cli('check', `${SAMPLES}/untidy.csv`)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/2 tables, 9 entries, 0 warnings.*"Notes"/),
  });
  expect(cli('check', `${SAMPLES}/range-became-a-date.csv`, 'absent.csv', `${SAMPLES}/dungeon.json`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('dungeon.json: valid'),
    stderr: expect.stringMatching(/date.csv: row 3.*\nabsent.csv: there is no such file\n$/),
  });
});

it('warns of just the entries that can never drop', () => {
  const file = fileOf(`table,rolls,budget,item,weight,chance,count,when,scale,cost,pity,limit
    t,,5,dead1,0
    ,,,dead2,,0
    ,,,dead3,1,,0
    ,,,dead4,1,,,depth > 3 and depth <= 3
    ,,,dead5,1,,,,,6
    ,,,dead6,1,,,,,,,0
    ,,,dead7,2,,,depth >= 2,depth * -1
    ,,,scaled,0,,,,luck * 1
    ,,,pitied,0,,,,,,3
    u,0,,dead8,1`);
  const { status, stderr } = cli('check', file);
  expect([status, cli('check', file, '--strict').status]).toEqual([0, 1]);
  expect(stderr.match(/(?<=\(")\w+/g)).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((n) => `dead${n}`));
});

it('takes workbooks, columns and encodings, and names a lone table after its file', () => {
  const sheets = `${SAMPLES}/sheets`;
  expect(cli('odds', `${sheets}/workbook.xlsx`, 'gems').stdout).toMatch(/翡翠 +25%/);
  expect(cli('odds', `${sheets}/no-table.csv`).stdout).toMatch(/^no-table\n/);
  expect(cli('odds', `${sheets}/cp1250.csv`, '--encoding', 'cp1250').stdout).toContain('złoto');
  expect(cli('odds', `${sheets}/minmax.csv`)).toMatchObject({ status: 1, stderr: expect.stringContaining('"Min"') });
  expect(
    cli('check', `${sheets}/minmax.csv`, '--strict', '--column', 'Min=minCount', '--column', 'Max=maxCount').status,
  ).toBe(0);
  expect(cli('check', `${sheets}/minmax.csv`, '--column', 'Min=least').status).toBe(2);
});

it('reads a grid with the flag that its refusal names', () => {
  const file = `${SAMPLES}/sheets/grid-row-per-item.csv`;
  expect(cli('check', file).stderr).toContain('--grid');
  expect(cli('odds', file, 'floor3', '--grid', 'columns').stdout).toMatch(/bat +50%.*ogre +50%/s);
  expect(cli('check', file, '--grid', 'diagonals').status).toBe(2);
});

it('shows a rare item as a bound, and limits in the long run', () => {
  expect(cli('odds', `${SAMPLES}/sheets/simulated-never.csv`).stdout).toMatch(
    /±.*mythic +<0\.00\d+% .*from 100,000 rolls/s,
  );
  expect(cli('odds', `${SAMPLES}/sheets/limit-in-two-tables.csv`, 'boss').stdout).toMatch(/crown +10% .*~0\.0001%/);
});

it('shares its rolls among many tables with pity', () => {
  const rows = Array.from({ length: 100 }, (_, i) => `t${i},key,10%,5`);
  const tables = JSON.parse(cli('odds', fileOf(`table,item,chance,pity\n${rows.join('\n')}`), '--json').stdout);
  expect(tables.reduce((sum, { longRunRolls }) => sum + longRunRolls, 0)).toBe(5_000_000);
});

it('lets no name drive the terminal', () => {
  const name = '\x1b[2J\x9b\u202e';
  const file = fileOf(`table,item,weight,${name}\n${name},${name},1\n,${name}x,0`);
  for (const args of [
    ['odds', file],
    ['odds', file, '--json'],
    ['check', file],
    ['odds', file, 'other'],
  ]) {
    const { stdout, stderr } = cli(...args);
    expect(stdout + stderr).toContain('\\u001b[2J\\u009b\\u202e');
    expect([...'\x1b\x9b\u202e'].filter((character) => (stdout + stderr).includes(character))).toEqual([]);
  }
});

it('has help, and exits with 2 for a wrong command', () => {
  expect(cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') });
  for (const args of [[], ['roll'], ['odds'], ['check'], ['odds', 'a', '--set', 'depth'], ['odds', 'a', '--bad']]) {
    expect(cli(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--help') });
  }
});

it('gives a column for each value of a range', () => {
  const file = fileOf('table,item,weight,when\nt,gold,1,\n,gem,floor * 1,floor != 2');
  expect(cli('odds', file, '--set', 'floor=1..3').stdout).toMatch(
    /floor=1 +floor=2 +floor=3\n +gold +50% +100% +25%\n/,
  );
  expect(JSON.parse(cli('odds', file, '--set', 'floor=1..2', '--json').stdout)).toMatchObject(
    [1, 2].map((floor) => ({ table: 't', context: { floor } })),
  );
  for (const settings of [
    ['floor=3..1'],
    ['floor=1..999'],
    ['floor=0.5..2'],
    ['floor=1..'],
    ['floor=1..2', 'luck=1..2'],
  ])
    expect(cli('odds', file, ...settings.flatMap((each) => ['--set', each])).status).toBe(2);
  expect(cli('check', file).stdout).toContain('needs the context values "floor"');
});
