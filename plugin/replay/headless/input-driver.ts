import type { DOMWindow } from 'jsdom';
import type { Point } from '../../common/math/point.js';
import { keyNamed } from './keys.js';
import type { MouseButton } from './messages.js';

/** As much of a `Phaser.Game` as a mouse needs. */
export interface Screen {
  canvas: HTMLCanvasElement;
  scale: { canvasBounds: Point; displayScale: Point };
}

const BUTTONS = { left: { button: 0, bit: 1 }, middle: { button: 1, bit: 4 }, right: { button: 2, bit: 2 } };

/** Raises the DOM events that a player's keyboard and mouse would. Each is given as work, to be finished before the next. */
export class InputDriver {
  readonly #held: Set<string> = new Set();
  #at: Point | undefined;
  #buttons = 0;

  constructor(
    private readonly window: DOMWindow,
    private readonly screen: Screen,
  ) {}

  *key(name: string, isDown: boolean): Generator<void> {
    const { shifted, ...key } = keyNamed(name);
    const { window } = this;
    const repeat = isDown && this.#held.has(key.code);
    if (isDown) this.#held.add(key.code);
    else this.#held.delete(key.code);
    const init = { ...key, ...this.#common, repeat, which: key.keyCode };
    if (init.shiftKey) init.key = shifted ?? init.key;
    const target = window.document.activeElement ?? window.document.body;
    const event = new window.KeyboardEvent(isDown ? 'keydown' : 'keyup', init);
    yield void target.dispatchEvent(event);

    const isField = target instanceof window.HTMLInputElement || target instanceof window.HTMLTextAreaElement;
    if (!isDown || !isField || event.defaultPrevented || (init.key.length > 1 && init.key !== 'Backspace')) return;
    target.value = init.key.length > 1 ? target.value.slice(0, -1) : target.value + init.key;
    yield void target.dispatchEvent(
      new window.InputEvent('input', { bubbles: true, data: init.key.length > 1 ? null : init.key }),
    );
  }

  *move(to: Point): Generator<void> {
    const from = this.#at;
    this.#at = to;
    const movement = { movementX: to.x - (from ?? to).x, movementY: to.y - (from ?? to).y };
    for (const type of [...(from ? [] : ['mouseover']), 'pointermove', 'mousemove']) yield this.#raise(type, movement);
  }

  *button(name: MouseButton, isDown: boolean): Generator<void> {
    const { button, bit } = BUTTONS[name];
    this.#buttons = isDown ? this.#buttons | bit : this.#buttons & ~bit;
    const types = isDown ? ['pointerdown', 'mousedown'] : ['pointerup', 'mouseup', button === 0 ? 'click' : 'auxclick'];
    for (const type of types) yield this.#raise(type, { button, detail: 1 });
  }

  *wheel({ x, y }: Point): Generator<void> {
    yield this.#raise('wheel', { deltaX: x, deltaY: y });
  }

  get #common(): EventInit & Record<'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey', boolean> {
    const holds = (key: string): boolean => this.#held.has(`${key}Left`) || this.#held.has(`${key}Right`);
    return {
      bubbles: true,
      cancelable: true,
      shiftKey: holds('Shift'),
      ctrlKey: holds('Control'),
      altKey: holds('Alt'),
      metaKey: holds('Meta'),
    };
  }

  #raise(type: string, fields: object): void {
    const { window } = this;
    const { canvasBounds, displayScale } = this.screen.scale;
    const { x, y } = this.#at ?? { x: 0, y: 0 };
    const [pageX, pageY] = [canvasBounds.x + x / displayScale.x, canvasBounds.y + y / displayScale.y];
    const Class =
      type === 'wheel' ? window.WheelEvent : type.startsWith('pointer') ? window.PointerEvent : window.MouseEvent;
    const event = new Class(type, {
      ...this.#common,
      ...fields,
      buttons: this.#buttons,
      pointerType: 'mouse',
    } as EventInit);
    // jsdom would round these.
    for (const [name, value] of Object.entries({ pageX, pageY, clientX: pageX, clientY: pageY, ...fields }))
      Object.defineProperty(event, name, { value });
    this.screen.canvas.dispatchEvent(event);
  }
}
