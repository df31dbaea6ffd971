import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { handDrivenDisplay } from '../../display.js';
import { openGameSite, useChromium } from '../../player.js';
import { BUILDS, REVEAL_ALL, sceneOf, TRUSTING, useSiteFolder } from '../../site.js';
import { SCENES } from './side-by-side.js';

const chromium = useChromium();
const write = useSiteFolder();

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('a player cannot tell that it is recorded, on %s', (build) => {
  it.each(Object.keys(SCENES))('%s', async (name) => {
    const { scene, config, before, play, near = {}, expected = {}, errors = [], isRealTime, isOutside } = SCENES[name];
    const site = { build, before, source: sceneOf(scene, config), options: { checkEvery: 10, ...REVEAL_ALL } };
    const visit = async (isPlain) => {
      const opened = await openGameSite(
        chromium(),
        { ...site, isPlain },
        { hasTouch: true, init: !isRealTime && handDrivenDisplay },
      );
      const more = await play?.(opened.page);
      const { own, replay } = await opened.get(async () => {
        globalThis.run?.pause();
        await new Promise((resolve) => setTimeout(resolve));
        globalThis.publish?.();
        await new Promise((resolve) => setTimeout(resolve));
        return { own: JSON.stringify(own), replay: globalThis.run?.replay() };
      });
      await opened.close();
      expect(opened.errors).toEqual(errors);
      return { results: { ...JSON.parse(own), ...more }, own, replay };
    };
    const [plain, recorded] = await Promise.all([visit(true), visit(false)]);

    expect(plain.results).toMatchObject(expected);
    const agreeing = Object.keys(near).filter((key) => near[key](recorded.results[key], plain.results[key]));
    expect(recorded.results).toEqual({
      ...plain.results,
      ...Object.fromEntries(agreeing.map((key) => [key, recorded.results[key]])),
    });

    if (isOutside) return;
    expect(await verifyGame(await write({ ...site, before: '' }), recorded.replay, TRUSTING)).toEqual(
      expect.objectContaining(
        errors.length > 0
          ? { ok: false, message: expect.stringContaining(errors[0]) }
          : { ok: true, registry: { own: recorded.own } },
      ),
    );
  });
});
