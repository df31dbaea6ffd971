// A replay holds nothing private. That is shown by a search for markers, and not case by case.

import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { openGameSite, playInChromium, ticks, useChromium } from '../../player.js';
import { PHASERS, REVEAL_ALL, sceneOf, useSiteFolder } from '../../site.js';

const chromium = useChromium();
const write = useSiteFolder();

const TYPED = 'chat letter find site amount word shown mail call number editor inner'.split(' ');
const PLANTED = 'local localKey session sessionKey cookie query hash prompt csrf upload account'.split(' ');
const SENT = 'clipboard paste drop droppedFile composed detail'.split(' ');
const NEVER_REVEALED = 'word shown mail call number cookie query hash account'.split(' ');

/** A different one for each place. Two players' markers have the same length, and no character in common. */
function markersOf(letters, digits) {
  const spell = (index, alphabet) =>
    [...index.toString(3).padStart(3, '0'), 3]
      .map((digit) => alphabet[digit])
      .join('')
      .repeat(3);
  const places = [...TYPED, ...PLANTED, ...SENT];
  return Object.fromEntries(
    places.map((place, i) => [place, spell(i, /amount|call|number/.test(place) ? digits : letters)]),
  );
}
const [ADA, GRACE] = [markersOf('qzjv', '4738'), markersOf('wkgb', '9152')];

function formsOf(marker) {
  const bytes = Buffer.from(marker);
  // Base64 spells a text in three ways, by where it begins.
  const base64 = [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), bytes])
      .toString('base64')
      .slice(3, -4),
  );
  return [marker, marker.toUpperCase(), bytes.toString('hex'), [...bytes].join(), ...base64];
}

/** Also what a series of keys or characters spells, as each has an entry of its own. */
function textsOf(replay) {
  const spelt = (values) => values.map((value) => /^(?:"|Key|Digit)*(\w)$/.exec(value)?.[1] ?? '').join('');
  const series = replay.reads.map(([, , changes]) => changes.filter((_, i) => i % 3 === 2));
  const keys = replay.events.filter(([, , type]) => type === 'keydown').map(([, , , key]) => key);
  return [JSON.stringify(replay), ...[keys, ...series].map(spelt)].join('\n');
}

const placesIn = (text, markers) =>
  Object.keys(markers).filter((place) => formsOf(markers[place]).some((form) => text.includes(form)));

async function playNosyGame(build, markers, options = {}) {
  const before = `{
    const m = ${JSON.stringify(markers)};
    history.replaceState(null, '', '?token=' + m.query + '#' + m.hash);
    Object.assign(localStorage, { account: m.local, [m.localKey]: 1 });
    Object.assign(sessionStorage, { account: m.session, [m.sessionKey]: 1 });
    document.cookie = 'login=' + m.cookie;
    globalThis.prompt = () => m.prompt;
    navigator.clipboard.readText = async () => m.clipboard;
  }`;
  const site = { game: 'nosy', build, state: '{ hasRead: own.hasRead }', before, options: { seed: 'fox', ...options } };
  const { page, get, errors } = await openGameSite(chromium(), site, {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await page.waitForSelector('#chat');
  await get((m) => {
    run.pause();
    csrf.value = m.csrf;
    account.append(new Option('first', 'none'), new Option('mine', m.account));
  }, markers);
  for (const id of TYPED) {
    await page.locator(`#${id}`).pressSequentially(markers[id]);
    await get(() => run.step());
  }
  await page.selectOption('#account', markers.account);
  await page.setInputFiles('#upload', { name: markers.upload, mimeType: 'text/plain', buffer: Buffer.of() });
  await get((text) => navigator.clipboard.writeText(text), markers.paste);
  await page.focus('#find');
  await page.keyboard.press('ControlOrMeta+V');
  await get((m) => {
    shown.type = 'text';
    const dataTransfer = new DataTransfer();
    dataTransfer.setData('text/plain', m.drop);
    dataTransfer.items.add(new File([], m.droppedFile));
    editor.dispatchEvent(new DragEvent('drop', { bubbles: true, dataTransfer }));
    letter.dispatchEvent(new CompositionEvent('compositionend', { bubbles: true, data: m.composed }));
    widget.dispatchEvent(new CustomEvent('change', { bubbles: true, detail: { value: m.detail } }));
  }, markers);
  await page.keyboard.press('F2');
  await get(() => run.step());
  const [replay, seen] = await get(() => [run.replay(), [...seen, editor.textContent]]);
  expect(errors).toEqual([]);
  return { site: { ...site, before: '' }, replay, seen };
}

describe.skipIf(!chromiumPath).each(PHASERS)('on %s', (build) => {
  it('the game gets every marker, and the replay holds none', async () => {
    const { site, replay, seen } = await playNosyGame(build, ADA);
    expect(placesIn(seen.join('\n'), ADA)).toEqual(Object.keys(ADA));
    const uuid = seen.find((value) => /^[\da-f]{8}-/.test(value));
    const bytes = Buffer.from(
      seen
        .find((value) => /^(\d+,){11}\d+$/.test(value))
        .split(',')
        .map(Number),
    );
    expect(placesIn(textsOf(replay), { ...ADA, uuid, bytes: bytes.toString('hex') })).toEqual([]);
    expect(await verifyGame(await write(site), replay)).toMatchObject({ ok: true, state: { hasRead: true } });

    // No hash or size gives a marker away either: another player's replay has the same reads and events.
    const other = (await playNosyGame(build, GRACE)).replay;
    const privateParts = ({ reads, events }) => [
      reads
        .filter(([kind, name]) => /^(text|input|storage|dialog|crypto)$/.test(kind) && name !== 'seed of ids')
        .map(([, name, changes]) => [name, changes.filter((_, i) => i % 3 === 2)]),
      events.filter(([, channel]) => channel !== 'clock').map((event) => event.slice(1)),
    ];
    expect(privateParts(other)).toEqual(privateParts(replay));
  });

  it('the search finds what is revealed, but never a password, an email, a phone, a card, a cookie or the address', async () => {
    const found = placesIn(textsOf((await playNosyGame(build, ADA, REVEAL_ALL)).replay), ADA);
    expect(found).toEqual(
      expect.arrayContaining('chat letter amount local localKey session prompt paste composed'.split(' ')),
    );
    expect(found.filter((place) => NEVER_REVEALED.includes(place))).toEqual([]);
  });

  it("gives a listener that waits for its turn the event's whole path", async () => {
    const source = sceneOf(`create() {
      for (const target of [field, document])
        target.addEventListener('change', (event) => note('paths', event.composedPath()[0]?.id));
    }`);
    const { get } = await openGameSite(chromium(), { build, source });
    await get(() => run.step());
    await get(() => field.dispatchEvent(new Event('change', { bubbles: true })));
    await expect.poll(() => get(() => own.paths)).toEqual(['field', 'field']);
  });

  it('playback gives what the game wrote, filler, and choices as they were made', async () => {
    const site = {
      build,
      state: '{ ...own, real: undefined }',
      source: sceneOf(
        `create() {
          const { node } = this.add.dom(150, 90).createFromHTML('<input id=who><input id=hard type=checkbox><input id=size type=range max=9><select id=side><option>elf<option>orc</select><input id=given value=Hero>');
          localStorage.mine = 'gold';
          this.input.keyboard.on('keydown-F2', () => {
            Object.assign(own, { mine: localStorage.mine, length: who.value.length, hard: hard.checked, size: size.valueAsNumber, side: side.value, given: given.value, sure: confirm('Sure?') });
            own.real = [localStorage.token, Object.keys(localStorage), who.value, prompt('Name?')];
          });
        }`,
        'parent: document.body, dom: { createContainer: true },',
      ),
    };
    const { page, get } = await openGameSite(chromium(), { ...site, before: "localStorage.token = 'secret'" });
    await page.fill('#who', 'Ada 7');
    await page.check('#hard');
    await page.fill('#size', '8');
    await page.selectOption('#side', 'orc');
    await page.keyboard.press('F2');
    await ticks(page, 2);
    const [replay, { real, ...rules }] = await get(() => [run.replay(), own]);
    expect(real).toEqual(['secret', ['mine', 'token'], 'Ada 7', 'Ada']);
    expect(rules).toEqual({ mine: 'gold', length: 5, hard: true, size: 8, side: 'orc', given: 'Hero', sure: true });
    expect((await playInChromium(chromium(), site, replay)).own).toEqual({
      ...rules,
      real: [null, ['mine'], 'xxxxx', 'xxx'],
    });
    expect(await verifyGame(await write(site), replay)).toEqual(expect.objectContaining({ ok: true, state: rules }));
  });

  it('a key that the game captures still reaches it from a field that has kept the focus', async () => {
    const source = sceneOf("create() { this.input.keyboard.addKey('D').on('down', () => note('moves', 1)); }");
    const { page, get } = await openGameSite(chromium(), { build, source });
    await ticks(page, 2);
    await page.locator('#field').pressSequentially('ad');
    await ticks(page, 2);
    expect([await get(() => own.moves), await page.inputValue('#field')]).toEqual([[1], 'a']);
  });

  it('two players of one seed get different ids, and the same values after them', async () => {
    const source = `const { UUID } = Phaser.Utils.String; own.ids = [UUID()];
      ${sceneOf('create() { own.ids.push(Phaser.Utils.String.UUID()); own.next = Math.random(); }')}`;
    const site = { build, source, state: 'own', options: { seed: 'fox' } };
    const players = [];
    for (const _ of [1, 2]) {
      const { page, get } = await openGameSite(chromium(), site);
      await ticks(page, 2);
      players.push(await get(() => ({ ...own, replay: run.replay() })));
    }
    expect([new Set(players.flatMap(({ ids }) => ids)).size, players[0].next]).toEqual([4, players[1].next]);
    expect((await verifyGame(await write(site), players[0].replay)).state.ids).toEqual(players[0].ids);
  });
});
