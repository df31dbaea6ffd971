import type * as Phaser from 'phaser';
import type { GameIntercept } from './intercept.js';
import { flagsOf, FIRST_FREE_FLAG as REPEAT, rebuiltEvent } from './rebuilt-event.js';

type KeyData = [type: string, key: string, code: string, keyCode: number, flags: number, location: number];

const NO_TYPING = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;
/** One character, or a key whose `code` would tell what an input method is composing. */
const PRINTABLE = /^(.\p{M}*|Dead|Process|Unidentified)$/u;

function isTyping(event: KeyboardEvent): boolean {
  const field = event.composedPath()[0] as HTMLInputElement;
  const isField =
    field.isContentEditable || (/^(input|textarea|select)$/.test(field.localName) && !NO_TYPING.test(field.type));
  return isField && PRINTABLE.test(event.key);
}

/** Keys are recorded on their way to Phaser's own handlers, except what is typed into a form field. */
export const keyboard: GameIntercept = (session, patches, game) => {
  const manager = game.input.keyboard as Phaser.Input.Keyboard.KeyboardManager;
  const handlerOf = (type: string): ((event: unknown) => void) =>
    (type === 'keydown' ? manager.onKeyDown : manager.onKeyUp) as (event: unknown) => void;
  const held = new Set<string>();

  const send = session.channel<KeyData, Event>('key', {
    deliver([type, key, code, keyCode, flags, location], live) {
      const fields = {
        type,
        key,
        code,
        keyCode,
        which: keyCode,
        location,
        repeat: flags >= REPEAT,
        target: document.body,
      };
      handlerOf(type)?.(rebuiltEvent(session, flags, fields, live));
    },
  });

  const listener = (event: KeyboardEvent): void => {
    const { type, key = '', code = '', keyCode = 0, location = 0, repeat } = event;
    // A virtual joystick dispatches keys from inside the game, and will do so again in playback.
    if (session.isInside) {
      session.receivers.get('key')?.deliver([type, key, code, keyCode, flagsOf(event), location], event);
      return;
    }
    // A key that went down outside the field must still come up.
    const isRelease = type === 'keyup' && held.delete(code);
    if (event.defaultPrevented || !manager.enabled || (isTyping(event) && !isRelease)) return;
    if (type === 'keydown') held.add(code);
    send([type, key, code, keyCode, flagsOf(event) + (repeat ? REPEAT : 0), location], event);
  };

  // The manager has no seam between its listeners and its handlers, so ours take the listeners' place.
  let isListening = false;
  const listen = (withOurs: boolean): void => {
    for (const type of ['keydown', 'keyup']) {
      manager.target?.removeEventListener(type, withOurs ? handlerOf(type) : listener);
      if (isListening) manager.target?.addEventListener(type, withOurs ? listener : handlerOf(type));
    }
  };
  for (const name of ['startListeners', 'stopListeners']) {
    patches.wrap(manager, name, (proceed) => {
      proceed();
      isListening = name === 'startListeners';
      listen(isListening);
    });
  }
  patches.onUndo(() => manager && listen(false));
};
