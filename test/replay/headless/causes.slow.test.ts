// An honest run that fails must be told why, and not given a list of other causes.

import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { PHASERS, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);
const CAUSES = {
  power: /uses \*\*.*Math\.pow/,
  locale: /language or time zone/,
  address: /page's address/,
  import: /by import\(\).*run\.waitFor/,
  file: /changed since the recording/,
  withheld: /withholds/,
  cookie: /document\.cookie/,
  unknown: /guard/,
};

describe.each(PHASERS)('on %s', (build) => {
  /** `onPlayers` stands for the player's device, and `onServer` holds what differs there. */
  async function failure(site, onPlayers = {}, onServer = {}, options = {}) {
    const replay = await played({ build, ...site, ...onPlayers }, (game) => game.step(5), {
      onConsole() {},
      ...options,
    });
    const { message } = await verifyGame(await write({ build, ...site, ...onServer }), replay, { refuse: [] });
    return { message, causes: Object.keys(CAUSES).filter((cause) => CAUSES[cause].test(message)) };
  }
  const creating = (code, more) => ({ state: 'own', source: sceneOf(`create() { ${code} }`), ...more });

  it.each([
    ['in a scene, with no state', { source: sceneOf('create() { this.hp = 85 * 1.07 ** 3 + globalThis.ERROR; }') }],
    [
      'in a helper, with no state',
      { source: `const hp = () => 85*1.07**3 + globalThis.ERROR; ${sceneOf('create() { this.hp = hp(); }')}` },
    ],
    [
      'in a helper, with state',
      creating('own.hp = power(1.07, 3) + globalThis.ERROR;', { files: {}, after: 'var power = (a, b) => a ** b' }),
    ],
  ])('names ** %s', async (_, site) => {
    expect(
      (await failure(site, { before: 'globalThis.ERROR = 2e-14' }, { before: 'globalThis.ERROR = 0' })).causes,
    ).toEqual(['power']);
  });

  it.each([
    [
      'toLocaleString',
      { source: sceneOf('create() { this.add.text(0, 0, (1234).toLocaleString()); }') },
      "Number.prototype.toLocaleString = () => '1.234'",
    ],
    ['getHours', creating('own.isNight = new Date().getHours() > 20;'), 'Date.prototype.getHours = () => 23'],
    ['localeCompare', creating("own.order = 'ä'.localeCompare('z');"), 'String.prototype.localeCompare = () => 1'],
  ])('names %s', async (call, site, before) => {
    expect(await failure(site, { before })).toEqual({ message: expect.stringContaining(call), causes: ['locale'] });
  });

  it.each([
    ["own.isHard = location.search.includes('hard');", 'location.search', ''],
    [
      'own.mode = modeOfLink();',
      'URLSearchParams',
      "var modeOfLink = () => new URLSearchParams(location.search).get('mode')",
    ],
  ])('names the address in %s, and does not record it', async (code, call, after) => {
    const before = "history.replaceState(null, '', '?mode=hard&token=secret')";
    expect(await failure(creating(code, { after }), { before })).toEqual({
      message: expect.stringContaining(call),
      causes: ['address'],
    });
  });

  it('takes no comment for a power', async () => {
    const site = creating('// **boss**\n own.hp = globalThis.HP; /** 2 ** x */');
    expect((await failure(site, { before: 'globalThis.HP = 1' })).causes).toEqual(['unknown']);
  });

  it('names a cookie', async () => {
    expect(
      (await failure(creating('own.isBack = document.cookie.length > 0;'), { before: "document.cookie = 'a=b'" }))
        .causes,
    ).toEqual(['cookie']);
  });

  it.each([
    [
      'loot.csv',
      "this.load.loot('it', 'loot.csv')",
      "this.cache.loot.get('it').roll('chest', new PhaserTwister.Rng(1))",
      'table,item\nchest,gold',
      'table,item\nchest,gem',
    ],
    ['room.json', "this.load.json('it', 'room.json')", "this.cache.json.get('it')", '[1]', '[2]'],
  ])('names %s if it was edited since', async (file, load, read, first, edited) => {
    const plugins = "plugins: { scene: [{ key: 'LootPlugin', plugin: PhaserTwister.LootPlugin }] },";
    const site = { state: 'own', source: sceneOf(`preload() { ${load}; }, create() { own.it = ${read}; }`, plugins) };
    expect(await failure(site, { files: { [file]: first } }, { files: { [file]: edited } })).toEqual({
      message: expect.stringContaining(`${file} changed since`),
      causes: ['file'],
    });
  });

  it('advises state first for a label that shows a withheld value', async () => {
    const site = { source: sceneOf('create() { this.add.text(0, 0, localStorage.name ?? crypto.randomUUID()); }') };
    expect((await failure(site)).message).toMatch(
      /Give recordGame a state function.*reveal: \['localStorage\.name', 'crypto'\]/,
    );
  });

  it('names a withheld read when playback throws for the lack of it', async () => {
    const { message } = await failure(
      creating('JSON.parse(localStorage.options).volume;'),
      {},
      {},
      { storage: { options: '{}' } },
    );
    expect(message).toMatch(/it threw.*localStorage\.options, which the replay withholds/);
  });
});
