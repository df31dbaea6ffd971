import { messageOf } from '../../common/arguments.js';
import type { Rng } from '../../random/rng.js';
import type { Snapshot } from '../../random/snapshot.js';
import { button, CONTROL, element, row } from '../dom.js';

/** The seed and snapshot controls: the only parts that change the game's streams, and only when pressed. */
export function stateControls(
  rng: () => Rng,
  onChange?: (change: 'reseed' | 'restore') => void,
): { nodes: Node[]; update(): void } {
  const status = element('span', 'color:#98a0c0;overflow-wrap:anywhere');
  const seed = element('input', `${CONTROL};flex:1`);
  seed.setAttribute('aria-label', 'Seed');
  let shownSeed: string | undefined;
  let saved: Snapshot | undefined;

  const action = (done: string, act: () => unknown) => async (): Promise<void> => {
    try {
      await act();
      status.textContent = done;
    } catch (error) {
      status.textContent = messageOf(error);
    }
  };
  const copy = action('copied', () => {
    if (navigator.clipboard) return navigator.clipboard.writeText(seed.value);
    // The clipboard API is missing on plain HTTP, as when trying a game on a phone.
    seed.select();
    document.execCommand('copy');
    return seed.blur();
  });
  const change = action('reseeded', () => {
    // An array seed is shown as JSON, which would be another seed if read as text.
    rng().reseed(seed.value === shownSeed ? rng().seed : seed.value);
    onChange?.('reseed');
  });
  const restore = button(
    'Restore',
    action('restored', () => {
      rng().restore(saved as Snapshot);
      onChange?.('restore');
    }),
  );
  const save = action('snapshot taken', () => {
    saved = rng().snapshot();
    restore.hidden = false;
  });
  restore.hidden = true;
  seed.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter') return;
    seed.blur();
    change();
  });

  return {
    nodes: [row(seed, button('Copy', copy), button('Change', change)), row(button('Snapshot', save), restore, status)],
    update(): void {
      const value = rng().seed;
      const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
      if (text !== shownSeed) seed.value = text;
      shownSeed = text;
    },
  };
}
