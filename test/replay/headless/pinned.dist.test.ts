// A run stored by the release that introduced the format. Every later release must play it unchanged.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyGame } from 'phaser-twister/node';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../support/temporary.ts';
import { climb, heroOf, useBuilds } from '../climb.js';
import { STORED_RUNS, useSiteFolder } from '../site.js';

// What these games read of the player's device.
const allow = ['clock', 'crypto', 'dialog', 'pixels', 'sound', 'storage'];

it('verifies a version 1 game replay, in a page of script tags on Phaser 3.90', async () => {
  const folder = temporaryFolder();
  cpSync('test/fixtures/version-1/game.html', join(folder, 'index.html'));
  cpSync('node_modules/phaser3/dist/phaser.min.js', join(folder, 'phaser.js'));
  cpSync('dist/phaser-twister.min.js', join(folder, 'twister.js'));
  const { replay, registry } = JSON.parse(readFileSync('test/fixtures/version-1/game-replay.json', 'utf8'));
  expect(await verifyGame(folder, replay, { allow })).toMatchObject({ ok: true, registry });
});

const write = useSiteFolder();

it.each(STORED_RUNS)('verifies the run of $name that release 1.1.0 stored', async ({ source, build, replay, own }) => {
  const page = await write({ source, build });
  expect(await verifyGame(page, replay, { allow })).toMatchObject({ ok: true, registry: { own: JSON.stringify(own) } });
});

const VERSION_2 = ['game-runs', 'more-game-runs', 'release-1.3-runs', 'release-1.4-runs'].flatMap((name) =>
  JSON.parse(readFileSync(`test/fixtures/version-2/${name}.json`, 'utf8')),
);

it.each(VERSION_2)('verifies the run of $name that release 1.2, 1.3 or 1.4 stored', async ({ site, replay, own }) => {
  expect(await verifyGame(await write(site), replay, { allow })).toMatchObject({
    ok: true,
    registry: { own: JSON.stringify(own) },
  });
});

const version3 = (name) => JSON.parse(readFileSync(`test/fixtures/version-3/${name}.json`, 'utf8'));

it.each(version3('game-runs'))('verifies the run of $name that release 2.0 stored', async ({ site, replay, own }) => {
  expect(await verifyGame(await write(site), replay, { allow })).toMatchObject({
    ok: true,
    ...(site.state ? { state: own } : { registry: { own: JSON.stringify(own) } }),
  });
});

const build = useBuilds();

it('verifies a run of three sittings that release 2.0 stored, and goes on from its save', async () => {
  const { sites, replay, save, hero } = version3('three-sittings');
  const builds = { 1: await build(sites[1]), 2: await build(sites[2]) };
  expect(await verifyGame(builds, replay)).toMatchObject({ ok: true, sittings: 3, state: hero });
  expect(await heroOf(await climb(builds[2], ['load:a', 'roll'], { storage: { a: save } }))).toEqual(hero);
});
