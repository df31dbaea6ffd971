import { BandTable, inspect, LootTables } from 'phaser-twister';
import { expect, it, vi } from 'vitest';
import { startGame } from '../support/game.ts';
import { lootFile } from '../support/loot.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const panel = () => document.querySelector('.phaser-twister-inspector');
const press = (label) => [...panel().querySelectorAll('button')].find((button) => button.textContent === label).click();
const rows = () =>
  [...panel().querySelectorAll('tr')].slice(1).map((row) => [...row.children].map((cell) => cell.textContent));

it('shows the tree of streams, with the draws of each frame', async () => {
  const { scene, step } = await startGame();
  inspect(scene());
  scene().rng.stream('loot').float();
  step();
  expect(rows()).toEqual([
    ['root', '0', '0'],
    ['Level', '0', '0'],
    ['loot', '2', '2'],
  ]);
  step();
  expect(rows()[2]).toEqual(['loot', '2', '0']);
});

it('charts odds against a sample, and moves no stream', async () => {
  const { scene, step } = await startGame();
  const before = scene().rng.root.snapshot();
  inspect(scene(), { tables: { loot: LootTables.parse(lootFile('dungeon.csv')) }, context: { depth: 1, luck: 0 } });
  press('Sample');
  press('Snapshot');
  step();
  const [, sample] = /gold85\.94%([\d.]+)%/.exec(panel().textContent);
  expect(Math.abs(sample - 85.94)).toBeLessThan(4);
  expect(scene().rng.root.snapshot()).toEqual(before);
});

it('restores its snapshot, changes the seed, and explains a bad one', async () => {
  const { scene } = await startGame();
  const onChange = vi.fn();
  inspect(scene(), { onChange });
  press('Snapshot');
  scene().rng.float();
  press('Restore');
  expect(scene().rng.position).toBe(0);
  for (const value of ['new-seed', ' ']) {
    panel().querySelector('input').value = value;
    press('Change');
  }
  expect(scene().rng.seed).toBe('new-seed');
  expect(onChange.mock.calls).toEqual([['restore'], ['reseed']]);
  await vi.waitFor(() => expect(panel().textContent).toContain('must not be blank'));
});

it('shows seeds and names as text', async () => {
  const { scene } = await startGame({ data: { seed: MARKUP } });
  scene().rng.stream(MARKUP);
  inspect(scene(), { tables: { [MARKUP]: new BandTable({ [MARKUP]: 1 }) } });
  expect(panel().querySelector('img')).toBeNull();
  expect(panel().textContent.split(MARKUP)).toHaveLength(4);
});

it('goes with its scene, and leaves no listener', async () => {
  const { game, scene } = await startGame();
  const listeners = game.events.listenerCount('poststep');
  inspect(scene());
  inspect(scene());
  game.scene.stop('Level');
  expect([panel(), game.events.listenerCount('poststep')]).toEqual([null, listeners]);
});
