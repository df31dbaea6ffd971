import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyGame } from 'phaser-twister/node';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { buildArcade } from '../../support/arcade.js';
import { serve } from '../../support/serve.js';
import { temporaryFolder } from '../../support/temporary.ts';

const RUN = 'test/fixtures/arcade-run.json';
const replay = readFileSync(RUN, 'utf8');
const built = mkdtempSync(join(tmpdir(), 'arcade-'));
const cli = (...args) =>
  spawnSync(process.execPath, ['dist/tools/cli/main.js', 'verify', ...args], { encoding: 'utf8' });

// The stored runs are from before release 2.0, and hold the best score.
const AS_STORED = { seed: 'amber-fox', allow: ['localStorage.star-twister-best'] };

beforeAll(() => buildArcade(built));
afterAll(() => rmSync(built, { recursive: true }));

/** A copy of the build that runs `code` in its hundredth step. */
function buildWith(code) {
  const folder = join(temporaryFolder(), 'site');
  cpSync(built, folder, { recursive: true });
  const script = join(
    folder,
    'assets',
    readdirSync(join(folder, 'assets')).find((name) => name.startsWith('index')),
  );
  writeFileSync(
    script,
    `${readFileSync(script)};{ let steps = 0; window.game.events.on('step', () => { if (++steps === 100) { ${code} } }); }`,
  );
  return folder;
}

it('still plays the stored run, to the same state', async () => {
  expect(await verifyGame(join(built, 'index.html'), replay, { ...AS_STORED, gameVersion: '1' })).toMatchObject({
    ok: true,
    ticks: 3600,
    state: { score: 125, wave: 1, lives: 2, stars: 3 },
    registry: { score: 125, wave: 1 },
  });
});

it('still plays the run that release 1.1.0 stored', async () => {
  const stored = readFileSync('test/fixtures/version-1/arcade-run.json', 'utf8');
  // That format checks every text, and this prompt was on one line.
  const asStored = await buildArcade(temporaryFolder(), (source) => source.replace('Space,\\nfor', 'Space, for'));
  expect(await verifyGame(asStored, stored, AS_STORED)).toMatchObject({ ok: true, registry: { score: 125, wave: 1 } });
});

it('plays the stored run in a build with other looks, and names the rule that another has changed', async () => {
  const verifyEdited = async (edit) => verifyGame(await buildArcade(temporaryFolder(), edit), replay, AS_STORED);
  const restyled = (source) =>
    source
      .replace('addStarfield(this);', "addText(this, 700, 'v1.1', 12); addStarfield(this);")
      .replace('GAME OVER', 'THE END')
      .replace('.explode(6,', '.explode(8,');
  expect(await verifyEdited(restyled)).toMatchObject({ ok: true, state: { score: 125 } });
  expect(await verifyEdited((source) => source.replace('points: 10 ', 'points: 11 '))).toMatchObject({
    ok: false,
    property: 'score',
    message: expect.stringMatching(/state\.score is (11|22), but was recorded as (10|20).*another build/),
  });
});

it('names the minifier, which writes Math.pow as **, if a run differs only by rounding', async () => {
  const edit = (source) =>
    source.replace(
      "score: registry.get('score') ?? 0",
      "score: (registry.get('score') ?? 0) * Math.pow(1 + 1e-15, scene.scenes.length)",
    );
  expect((await verifyGame(await buildArcade(temporaryFolder(), edit), replay, AS_STORED)).message).toMatch(
    /Likeliest cause: the build uses \*\*.*minifier.*es2015/,
  );
});

it.each([
  ['throws', "throw new Error('no such hero')", /no such hero/, 60_000],
  ['hangs', 'for (;;);', /within 6 seconds/, 6000],
  ['eats memory', 'for (const all = []; ; ) all.push(new Array(1e6).fill(0.5));', /limit on memory/, 60_000],
])('gives a verdict for a game that %s', async (_, code, cause, timeout) => {
  expect(await verifyGame(buildWith(code), replay, { timeout })).toEqual({
    ok: false,
    tick: 100,
    lastGoodTick: 60,
    message: expect.stringMatching(cause),
  });
});

it('names a file that is missing', async () => {
  const folder = buildWith('');
  rmSync(
    join(
      folder,
      'assets',
      readdirSync(join(folder, 'assets')).find((name) => name.endsWith('.csv')),
    ),
  );
  expect(await verifyGame(folder, replay)).toMatchObject({ ok: false, message: expect.stringMatching(/drops/) });
});

it("reaches neither the network nor a file beside the page's folder", async () => {
  const requests = [];
  const server = await serve(
    { '/ping': (request) => requests.push(request.url) && 'SECRET' },
    { 'access-control-allow-origin': '*' },
  );
  onTestFinished(server.close);
  const folder = buildWith(`
    const tell = (text) => { if (String(text).includes('SECRET')) game.registry.set('leaked', true); };
    const attempt = (work) => { try { work()?.catch?.(() => {}); } catch {} };
    for (const url of ['${server.url}/ping', '../secret.txt', '/%2e%2e%2fsecret.txt']) {
      attempt(() => fetch(url).then((response) => response.text()).then(tell));
      for (const isAsync of [true, false]) attempt(() => { const xhr = new XMLHttpRequest(); xhr.onload = () => tell(xhr.responseText); xhr.open('GET', url, isAsync); xhr.send(); });
      attempt(() => { new Image().src = url; });
    }
    attempt(() => new WebSocket('${server.url.replace('http', 'ws')}/ping'));`);
  writeFileSync(join(folder, '../secret.txt'), 'SECRET');
  const verdict = await verifyGame(folder, replay, AS_STORED);
  expect([verdict.ok, verdict.registry?.leaked, requests]).toEqual([true, undefined, []]);
});

it.each([
  [{ seed: 'another' }, /seed/],
  [{ gameVersion: '2' }, /version/],
  [{ tickRate: 30 }, /tick/],
  [{ maxTicks: 3599 }, /3599/],
])('refuses a run against %o before anything runs', async (options, cause) => {
  await expect(verifyGame(built, replay, options)).rejects.toMatchObject({
    name: 'ReplayError',
    message: expect.stringMatching(cause),
  });
});

it('fails a run that rests on a refused kind of claim', async () => {
  expect(await verifyGame(built, replay, { ...AS_STORED, refuse: ['text'] })).toMatchObject({
    ok: false,
    message: expect.stringMatching(/'text'/),
  });
});

it('verifies many runs from the command line, and keeps their text from the terminal', () => {
  const forged = join(temporaryFolder(), 'forged.json');
  writeFileSync(forged, JSON.stringify({ ...JSON.parse(replay), version: '\x1b[2J' }));
  const { status, stdout, stderr } = cli(
    built,
    RUN,
    forged,
    'absent.json',
    '--seed',
    'amber-fox',
    '--allow',
    'storage',
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/arcade-run.json: ok, 3600 ticks/)]);
  expect(stderr).toMatch(/forged.json: .*absent.json: there is no such file/s);
  expect(stderr).not.toContain('\x1b');
  expect(JSON.parse(cli(built, forged, '--json').stdout)).toMatchObject([{ file: forged, ok: false }]);
  expect([cli(built).status, cli(built, RUN, '--refuse', 'luck').status, cli('absent', RUN).status]).toEqual([2, 2, 1]);
});
