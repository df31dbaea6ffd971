import { Rng } from 'phaser-twister/core';
import { KINDS, programOf, type Settings } from './kinds.js';
import { MARKS, paintOn } from './pictures.js';

const form = document.forms[0];
const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: object,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), fields);
  made.append(...children);
  return made;
}

/** A slider keeps a value from the address within its range, and ignores one that is no number. */
function addSliders(address: URLSearchParams = new URLSearchParams()): void {
  const sliders = Object.entries(KINDS[field('kind').value].sliders).map(
    ([name, [label, min, max, usual, step = 1]]) => {
      const given = Number.parseFloat(address.get(name) ?? '');
      const slider = element('input', {
        type: 'range',
        name,
        min,
        max,
        step,
        value: Number.isFinite(given) ? given : usual,
      });
      return element('label', {}, label, element('b', { ariaHidden: true }), slider);
    },
  );
  byId('sliders').replaceChildren(...sliders);
}

function readSliders(): Settings {
  const sliders = [...byId('sliders').querySelectorAll('input')];
  for (const slider of sliders) (slider.previousElementSibling as Element).textContent = slider.value;
  return Object.fromEntries(sliders.map(({ name, valueAsNumber }) => [name, valueAsNumber]));
}

function chooseSeed(seed: string): void {
  field('seed').value = seed;
  field('twelve').checked = false;
  field('twelve').focus();
  update();
}

function showLevels(settings: Settings): void {
  const { make } = KINDS[field('kind').value];
  const [seed, isTwelve] = [field('seed').value, field('twelve').checked];
  const { picture, code } = make(new Rng(seed), settings);
  const canvas = element('canvas', { role: 'img', ariaLabel: `The ${field('kind').value} of this seed` });
  const marks = paintOn(canvas, picture, 1200);
  const choices = Array.from({ length: isTwelve ? 12 : 0 }, (_, i) => {
    const [each, small] = [i === 0 ? seed : `${seed}-${i + 1}`, element('canvas', {})];
    paintOn(small, make(new Rng(each), settings).picture, 400);
    return element('button', { type: 'button', onclick: () => chooseSeed(each) }, small, each);
  });
  byId('levels').replaceChildren(...(isTwelve ? choices : [canvas]));
  byId('legend').replaceChildren(
    ...[...marks]
      .reverse()
      .map((mark) => element('li', {}, element('span', { style: `color: ${MARKS[mark]}` }, '● '), mark)),
  );
  byId('code').textContent = programOf(seed, code);
}

let addressTimer = 0;

function update(): void {
  for (const id of ['error', 'levels', 'legend', 'code', 'copied']) byId(id).replaceChildren();
  try {
    showLevels(readSliders());
  } catch (error) {
    byId('error').textContent = (error as Error).message;
  }
  byId('copy').hidden = byId('code').textContent === '';
  // Safari refuses to change the address as often as a slider moves.
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(
    () => history.replaceState(null, '', `?${new URLSearchParams([...new FormData(form)] as string[][])}`),
    100,
  );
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

const address = new URLSearchParams(location.search);
field('kind').append(...Object.keys(KINDS).map((kind) => new Option(kind, kind, false, kind === address.get('kind'))));
field('seed').value = address.get('seed') ?? 'amber-fox';
field('twelve').checked = address.has('twelve');
addSliders(address);
update();

form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', ({ target }) => {
  if (target === field('kind')) addSliders();
  update();
});
byId('random').addEventListener('click', () => {
  field('seed').value = String(new Rng().seed);
  update();
});
byId('copy').addEventListener('click', copyCode);
