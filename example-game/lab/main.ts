import { Rng } from 'phaser-twister/core';
import { byId, element, field, form } from './dom.js';
import { HAND_MADE, KINDS, type Kind, type Made, programOf, type Settings } from './kinds.js';
import { inLabsWords } from './messages.js';
import { MARKS, paintOn } from './pictures.js';
import { RoomEditor } from './room-editor.js';
import { addSliders, readSliders } from './sliders.js';

const kind = (): Kind => KINDS[field('kind').value];
/** Each kind's sliders as they were left. */
const addressByKind = new Map<string, URLSearchParams>();
/** Marks the lab's own entries in the history, as against a link that is pasted. */
const VISITED = 'visited';
const SWITCHES = ['twelve', 'mayFlipX', 'mayFlipY', 'mayRotate', 'noRepeats'];
let addressTimer = 0;
let pendingAddress = location.href;

const editor = new RoomEditor(() => {
  // Files may be dropped while another kind is on show.
  if (field('kind').value === HAND_MADE) update();
  else chooseKind(HAND_MADE);
});

/** The level of a seed, or else why there is none. */
function tryToMake(seed: string, settings: Settings): Made | string {
  if (!seed.trim()) return 'Type a seed, or press New seed.';
  try {
    return kind().make(new Rng(seed), settings, {
      ...editor.rooms,
      keysOn: field('keysOn').value.trim(),
      noRepeats: field('noRepeats').checked,
    });
  } catch (error) {
    return inLabsWords(error, kind());
  }
}

function chooseSeed(seed: string): void {
  keepInHistory();
  field('seed').value = seed;
  field('twelve').checked = false;
  field('twelve').focus();
  update();
}

function chooseKind(name: string): void {
  keepInHistory();
  field('kind').value = name;
  addSliders(kind(), addressByKind.get(name) ?? new URLSearchParams());
  update();
}

function twelveChoices(seed: string, settings: Settings): HTMLElement[] {
  const seeds = Array.from({ length: 12 }, (_, i) => (i === 0 ? seed : `${seed}-${i + 1}`));
  const levels = seeds.map((each) => tryToMake(each, settings));
  if (!seed.trim() || levels.every((made) => typeof made === 'string')) return [];
  return levels.map((made, i) => {
    const canvas = element('canvas', {});
    if (typeof made !== 'string') paintOn(canvas, made.picture, 400);
    const caption = typeof made === 'string' ? `${seeds[i]}: no level` : seeds[i];
    return element('button', { type: 'button', onclick: () => chooseSeed(seeds[i]) }, canvas, caption);
  });
}

function update(notes: string[] = []): void {
  const [seed, settings] = [field('seed').value, readSliders(kind())];
  const isHandMade = field('kind').value === HAND_MADE;
  const result = tryToMake(seed, settings);
  const made = typeof result === 'string' ? undefined : result;
  const canvas = element('canvas', { role: 'img', ariaLabel: `The ${field('kind').value} of this seed` });
  const marks = made ? [...paintOn(canvas, made.picture, 1200)].reverse() : [];
  const choices = field('twelve').checked ? twelveChoices(seed, settings) : [];

  byId('levels').replaceChildren(...(choices.length > 0 ? choices : made ? [canvas] : []));
  byId('error').textContent = made || choices.length > 0 ? '' : String(result);
  byId('notes').textContent = [...notes, ...(isHandMade ? editor.notes : []), ...(made?.notes ?? [])].join(' ');
  byId('legend').replaceChildren(
    ...marks.map((mark) => element('li', {}, element('span', { style: `color: ${MARKS[mark]}` }, '● '), mark)),
  );
  byId('code').textContent = made ? programOf(seed, made.code) : '';
  byId('copied').textContent = '';
  byId('copy').hidden = !made;
  for (const id of ['rooms', 'rules']) byId(id).hidden = !isHandMade;
  field('rules').disabled = !isHandMade;
  writeAddress();
}

/** Names match in any letter case. */
const inLowerCase = (address: URLSearchParams): URLSearchParams =>
  new URLSearchParams([...address].map(([name, value]) => [name.toLowerCase(), value]));

function writeAddress(): void {
  const address = new URLSearchParams([...new FormData(form)] as string[][]);
  if (editor.hasFiles && field('kind').value === HAND_MADE) address.set('files', 'dropped');
  if (!address.get('keysOn')) address.delete('keysOn');
  addressByKind.set(field('kind').value, inLowerCase(address));
  pendingAddress = `?${address}${editor.text && `#${new URLSearchParams({ rooms: editor.text })}`}`;
  // Safari refuses to change the address as often as a slider moves.
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(VISITED, '', pendingAddress), 100);
}

/** So that Back comes to the level that is on show. */
function keepInHistory(): void {
  history.replaceState(VISITED, '', pendingAddress);
  history.pushState(VISITED, '', pendingAddress);
}

/** Back and Forward leave the typed rooms as they are. */
function openAddress(keepsRooms: boolean): void {
  const address = inLowerCase(new URLSearchParams(location.search));
  const wanted = address.get('kind') ?? 'dungeon';
  const known = Object.keys(KINDS).find((name) => name === wanted.toLowerCase());
  field('kind').value = known ?? 'dungeon';
  field('seed').value = address.get('seed') ?? 'amber-fox';
  for (const name of SWITCHES) field(name).checked = address.has(name.toLowerCase());
  field('keysOn').value = address.get('keyson') ?? '';
  const notes = addSliders(kind(), address);
  if (!known) notes.unshift(`There is no kind ${wanted}, so this is a dungeon.`);
  if (address.has('files') && !editor.hasFiles)
    notes.push('A link cannot hold the files of its level, so these are the typed rooms. Drop the files again.');
  if (!keepsRooms && !editor.restore(new URLSearchParams(location.hash.slice(1)).get('rooms') ?? ''))
    notes.push("The link's rooms are damaged, so these are the first ones.");
  editor.check();
  update(notes);
}

async function copyCode(): Promise<void> {
  try {
    await navigator.clipboard.writeText(byId('code').textContent ?? '');
    byId('copied').textContent = 'Copied.';
  } catch {
    getSelection()?.selectAllChildren(byId('code'));
    byId('copied').textContent = 'The code is selected: copy it by hand.';
  }
}

field('kind').append(...Object.keys(KINDS).map((name) => new Option(name)));
openAddress(false);

window.addEventListener('popstate', ({ state }) => openAddress(state === VISITED));
byId('rules').addEventListener('input', () => editor.check());
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', ({ target }) => (target === field('kind') ? chooseKind(field('kind').value) : update()));
byId('random').addEventListener('click', () => {
  keepInHistory();
  field('seed').value = String(new Rng().seed);
  update();
});
byId('copy').addEventListener('click', copyCode);
