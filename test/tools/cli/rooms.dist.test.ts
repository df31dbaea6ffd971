import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../support/temporary.ts';

const WORLD = 'rooms/crypt.world';

/** A copy of the crypt's rooms, and the command in that folder. */
function crypt() {
  const folder = temporaryFolder();
  cpSync('example-game/crypt/public', folder, { recursive: true });
  const pathOf = (name) => join(folder, 'rooms', name);
  return {
    folder,
    remove: (name) => rmSync(pathOf(name)),
    edit: (name, from, to) => writeFileSync(pathOf(name), readFileSync(pathOf(name), 'utf8').replace(from, to)),
    run: (...args) =>
      spawnSync(process.execPath, [resolve('dist/tools/cli/main.js'), 'rooms', ...args], {
        cwd: folder,
        encoding: 'utf8',
      }),
  };
}

/** Puts a tile on a cell of the layer `walls`. */
const withWall = (x, y, gid) => (text) => {
  const lines = text.split('\n');
  const row = lines.findIndex((line) => line.includes('name="walls"')) + 2 + y;
  lines[row] = lines[row].split(',').with(x, gid).join();
  return lines.join('\n');
};
const ALL = /.*/s;

it('prints how often each room is used, and names those that never are', () => {
  const { status, stdout, stderr } = crypt().run(WORLD, '--rooms', '5', '--strict');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^gate +100\.0% +1\.00 +start$/m);
  expect(stdout).toMatch(/Never used: treasury \(needs --special treasure\)\n$/);
  expect(crypt().run(WORLD, '--rooms', '5', '--special', 'Treasure=0').stdout).toMatch(/Never used: treasury\n$/);
});

it("gives a seed's level as JSON, and writes it with image paths that work from there", () => {
  const { folder, run } = crypt();
  const flags =
    '--rooms 6 --special treasure=1:2 --exit-depth 3 --halls 0..1 --locks 2 --loop-share 1 --width 90 --height 80';
  const { stdout } = run(WORLD, ...flags.split(' '), '--seed', 'fox', '--out', 'a/b/level.tmj', '--json');
  const set = RoomSet.parse(join(folder, WORLD), { read: (path) => readFileSync(path, 'utf8') });
  const special = { treasure: { count: 1, minDepth: 2 } };
  const options = {
    rooms: 6,
    special,
    exitDepth: 3,
    halls: { min: 0, max: 1 },
    locks: 2,
    loopShare: 1,
    width: 90,
    height: 80,
  };
  const report = JSON.parse(stdout);
  expect(report.level.join('\n')).toBe(String(stitchRooms(new Rng('fox'), set, options)));
  expect(report.rooms.at(-1)).toEqual({ name: 'treasury', kind: 'treasure', levels: 1000, uses: 1000 });
  const { tilesets } = JSON.parse(readFileSync(join(folder, 'a/b/level.tmj'), 'utf8'));
  expect(tilesets.map(({ image }) => existsSync(join(folder, 'a/b', image)))).toEqual([true, true]);
});

it('tries fewer seeds for large levels, and says how many', () => {
  const { stdout } = crypt().run(WORLD, '--rooms', '200');
  expect(stdout).toMatch(/Of 120 levels.*^gate +100\.0% +1\.00/ms);
});

it.each([
  [
    'a door that is too narrow',
    ({ edit }) => edit('cellar.tmx', 'x="96" y="0" width="32"', 'x="96" y="0" width="16"'),
    /warning: room "cellar", cell 6, 0: no door fits.*is 2 wide, and this one 1/,
  ],
  [
    'a pillar before a door',
    ({ edit }) => edit('cellar.tmx', ALL, withWall(7, 1, 9)),
    /room "cellar", cell 6, 0: .*cell 7, 1 is wall/,
  ],
  [
    'a missing tileset',
    ({ remove }) => remove('things.tsj'),
    /room "bend": "rooms\/things.tsj" cannot be read: there is no such file/,
  ],
  [
    'a door beside its wall',
    ({ edit }) => edit('cellar.tmx', 'x="96" y="0"', 'x="96" y="16"'),
    /room "cellar", cell 6, 1: .*cell 6, 0 is wall/,
  ],
  [
    'a misspelt class',
    ({ edit }) => edit('cellar.tmx', /type="door"/g, 'type="dor"'),
    /room "cellar": it has no door.*classes are "dor"/,
  ],
  [
    'a renamed layer',
    ({ edit }) => edit('cellar.tmx', 'name="walls"', 'name="wall"'),
    /room "cellar": it has no wall.*layers are "floor", "wall"/,
  ],
  [
    'a wall across a hall',
    ({ edit }) => edit('hall-down.tmx', ALL, (text) => withWall(1, 2, 5)(withWall(2, 2, 5)(text))),
    /room "hall-down", cell 1, 4: no floor leads from this door to the door at cell 1, 0/,
  ],
  [
    'a start in the wall',
    ({ edit }) => edit('gate.tmx', ALL, withWall(4, 4, 9)),
    /room "gate", cell 4, 4: the start is not on floor/,
  ],
  [
    'a weight in words',
    ({ edit }) => edit('pool.tmx', 'name="limit" type="int" value="1"', 'name="Weight" value="rare"'),
    /room "pool": its weight must be a number.*"rare"/,
  ],
  ['a renamed map', ({ remove }) => remove('tombs.tmx'), /"rooms\/tombs.tmx" cannot be read/],
])('leads straight to %s', (_, spoil, message) => {
  const copy = crypt();
  spoil(copy);
  expect(copy.run(WORLD, '--rooms', '3', '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

it('fails on a warning only with --strict, and prints names as text', () => {
  const { edit, run } = crypt();
  edit('gate.tmx', '<objectgroup id="6" name="things">', '$&<object name="&#155;2J" x="900" y="0"/>');
  const { status, stderr } = run(WORLD, '--rooms', '3');
  expect([status, stderr.includes('lies outside'), stderr.includes('\x9b')]).toEqual([0, true, false]);
});

it('tells a wrong command from rooms that cannot be stitched, and overwrites no room', () => {
  const { folder, run } = crypt();
  for (const flags of ['--rooms 1', '--halls many', '--special =', '--out a.png', '--set a=1'])
    expect(run(WORLD, ...flags.split(' ')).status).toBe(2);
  expect(run(WORLD, '--width', '20', '--height', '20')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bounds are too tight'),
  });
  writeFileSync(
    join(folder, 'w.json'),
    JSON.stringify({ maps: ['gate', 'stairs'].map((name) => ({ fileName: `rooms/${name}.tmx` })) }),
  );
  expect(run('w.json', '--rooms', '2', '--out', './w.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('left as it is'),
  });
});
