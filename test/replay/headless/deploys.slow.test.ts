import { cpSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { verifyGame } from 'phaser-twister/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { processLimit } from '../../../plugin/replay/headless/process-limit.ts';
import { temporaryFolder } from '../../support/temporary.ts';
import { BUILDS, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();

describe.each(BUILDS.slice(2))('on %s', (build) => {
  const site = { build, source: sceneOf("preload() { this.load.image('block', 'block.png'); }, create() {}") };
  let [built, replay] = ['', null];
  beforeAll(async () => {
    replay = await playerOf(write)(site, (game) => game.step(20));
    built = dirname(await write(site));
  });

  function deployed() {
    const root = temporaryFolder();
    cpSync(built, join(root, 'old'), { recursive: true });
    symlinkSync('old', join(root, 'live'));
    return { root, live: join(root, 'live') };
  }

  const queued = (page, count) =>
    Array.from({ length: count }, () =>
      verifyGame(page, replay).then(
        ({ ok, message }) => message ?? ok,
        () => 'trouble',
      ),
    );

  it('runs that wait follow a link to the new folder', async () => {
    const { root, live } = deployed();
    const runs = queued(live, 6);
    cpSync(built, join(root, 'new'), { recursive: true });
    symlinkSync('new', join(root, 'next'));
    renameSync(join(root, 'next'), live);
    rmSync(join(root, 'old'), { recursive: true });
    const outcomes = await Promise.all(runs);
    expect(outcomes.filter((each) => each !== true && each !== 'trouble')).toEqual([]);
    if (outcomes.length > processLimit()) expect(outcomes.at(-1)).toBe(true);
  });

  it.each([
    ['an empty folder', () => true],
    ['a page before its scripts', (name) => name !== 'index.html'],
    ['a page before its images', (name) => name === 'block.png'],
  ])('%s fails no honest run', async (_, isLate) => {
    const { root, live } = deployed();
    const runs = queued(live, 3);
    const late = readdirSync(live).filter(isLate);
    for (const name of late) rmSync(join(live, name));
    await delay(3000);
    for (const name of late) cpSync(join(built, name), join(root, 'old', name));
    expect((await Promise.all(runs)).filter((each) => each !== true && each !== 'trouble')).toEqual([]);
    expect(await verifyGame(live, replay)).toMatchObject({ ok: true });
  });

  it('a page that lacks its script for good is no verdict', async () => {
    const { live } = deployed();
    rmSync(join(live, 'game.js'));
    await expect(verifyGame(live, replay)).rejects.toThrow(/game\.js, which is not in the page's folder/);
  });

  it('a signal stops a run that has begun, and the next run is unharmed', async () => {
    const page = await write({ ...site, source: sceneOf('create() { for (;;); }') });
    await expect(verifyGame(page, replay, { signal: AbortSignal.timeout(2000) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(verifyGame(page, replay, { signal: AbortSignal.abort('gone') })).rejects.toBe('gone');
    await expect(verifyGame(page, replay, { signal: {} })).rejects.toThrow(/AbortSignal/);
    expect(await verifyGame(await write(site), replay)).toMatchObject({ ok: true });
  });
});
