import { DIRECTIONS, type Direction } from '../rules/grid.js';
import type { Input } from '../rules/state.js';
import { byId } from './elements.js';

type Action = Direction | 'drink' | 'rewind';

const KEYS: Readonly<Record<string, Action | undefined>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
  KeyW: 'up',
  KeyS: 'down',
  KeyA: 'left',
  KeyD: 'right',
  Space: 'drink',
  KeyR: 'rewind',
};

const isDirection = (action: Action): action is Direction => action in DIRECTIONS;

/** The keyboard and the touch pad, as one input for each tick. */
export class Controls {
  /** By key or finger, oldest first. */
  private readonly held: Map<string | number, Action> = new Map();
  /** So that a tap shorter than a tick still counts. */
  private pressed: Action[] = [];

  constructor() {
    window.addEventListener('keydown', (event) => {
      const action = KEYS[event.code];
      const isForPage = (event.target as Element).matches(
        action === 'drink' ? 'input, button' : 'input:not([type=checkbox])',
      );
      if (!action || isForPage || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!event.repeat) this.press(event.code, action);
    });
    window.addEventListener('keyup', ({ code }) => this.held.delete(code));
    window.addEventListener('blur', () => this.held.clear());
    // Phaser cancels a press on its canvas, so a field or checkbox would keep the focus, and the keys with it.
    byId('canvas').addEventListener('pointerdown', () => (document.activeElement as HTMLElement).blur());

    for (const button of document.querySelectorAll<HTMLElement>('[data-action]')) {
      button.addEventListener('pointerdown', ({ pointerId }) => this.press(pointerId, button.dataset.action as Action));
      button.addEventListener('contextmenu', (event) => event.preventDefault());
    }
    for (const end of ['pointerup', 'pointercancel'] as const)
      window.addEventListener(end, ({ pointerId }) => this.held.delete(pointerId));
  }

  get isRewinding(): boolean {
    return [...this.held.values()].includes('rewind');
  }

  read(): Input {
    const actions = [...this.held.values(), ...this.pressed];
    this.forgetTaps();
    return { move: actions.filter(isDirection).at(-1) ?? null, drink: actions.includes('drink') };
  }

  forgetTaps(): void {
    this.pressed = [];
  }

  private press(source: string | number, action: Action): void {
    this.held.set(source, action);
    this.pressed.push(action);
  }
}
