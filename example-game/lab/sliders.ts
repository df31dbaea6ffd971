import { byId, element } from './dom.js';
import type { Kind, Settings } from './kinds.js';

/** Takes what it can from the address. Gives a note for each value there that it had to change. */
export function addSliders({ sliders }: Kind, address: URLSearchParams): string[] {
  const notes: string[] = [];
  const labels = Object.entries(sliders).map(([name, [label, min, max, usual, step = 1]]) => {
    const text = address.get(name.toLowerCase());
    const given = Number.parseFloat(text ?? '');
    // The slider itself keeps the value within its range, and on a step.
    const slider = element('input', {
      type: 'range',
      name,
      min,
      max,
      step,
      value: Number.isFinite(given) ? given : usual,
    });
    if (text !== null && slider.valueAsNumber !== Number(text))
      notes.push(`${label} cannot be ${text}, so it is ${slider.value}.`);
    return element('label', {}, label, element('b', { ariaHidden: true }), slider);
  });
  byId('sliders').replaceChildren(...labels);
  return notes;
}

/** Also shows each value beside its label. */
export function readSliders({ shares = [] }: Kind): Settings {
  const sliders = [...byId('sliders').querySelectorAll('input')];
  const settings = Object.fromEntries(sliders.map(({ name, valueAsNumber }) => [name, valueAsNumber]));
  const total = shares.reduce((sum, name) => sum + settings[name], 0);
  for (const slider of sliders) {
    const shown = shares.includes(slider.name)
      ? `${Math.round((100 * slider.valueAsNumber) / (total || 1))}%`
      : slider.value;
    (slider.previousElementSibling as Element).textContent = shown;
    slider.ariaValueText = shown;
  }
  return settings;
}
