import type * as Phaser from 'phaser';
import { isPrivate, isTyping, originOf } from '../../page/fields.js';
import { namedKeys } from '../named-keys.js';
import type { GameIntercept } from './intercept.js';
import { flagsOf, FIRST_FREE_FLAG as REPEAT, rebuiltEvent } from './rebuilt-event.js';

type KeyData = [type: string, key: string, code: string, keyCode: number, flags: number, location: number];

/** Keys are recorded on their way to Phaser's own handlers. Those that are typed into a field are text, and stay there. */
export const keyboard: GameIntercept = (session, patches, game) => {
  const manager = game.input.keyboard as Phaser.Input.Keyboard.KeyboardManager;
  const handlerOf = (type: string): ((event: unknown) => void) =>
    (type === 'keydown' ? manager.onKeyDown : manager.onKeyUp) as (event: unknown) => void;
  const held = new Set<string>();
  const down = new Map<number, KeyData>();

  const deliver = (data: KeyData, live?: Event): void => {
    const [type, key, code, keyCode, flags, location] = data;
    const exact = { type, key, code, keyCode, which: keyCode, location, repeat: flags >= REPEAT };
    if (type === 'keydown') down.set(keyCode, data);
    else down.delete(keyCode);
    handlerOf(type)?.(
      rebuiltEvent(session, game, { flags, exact, simplified: { target: document.body } }, live).forGame,
    );
  };
  const send = session.events.channel<KeyData, Event>('key', {
    deliver,
    releaseHeldInput() {
      for (const [, key, code, keyCode, , location] of down.values())
        deliver(['keyup', key, code, keyCode, 0, location]);
    },
  });
  /** Phaser keeps such a key from the field, as when a field has the focus by mistake. */
  const isCaptured = (event: KeyboardEvent): boolean =>
    manager.preventDefault && flagsOf(event) === 0 && manager.captures.includes(event.keyCode);
  const isRevealed = ({ keyCode }: KeyboardEvent): boolean =>
    session.privacy.reveal.includes('dialog') && namedKeys(game).includes(keyCode);
  const isKeptOut = (event: KeyboardEvent): boolean =>
    isTyping(event) && (isPrivate(originOf(event)) || !(isCaptured(event) || isRevealed(event)));

  const listener = (event: KeyboardEvent): void => {
    const { type, key = '', code = '', keyCode = 0, location = 0, repeat } = event;
    // A virtual joystick dispatches keys from inside the game, and will do so again in playback.
    if (session.isInGame) {
      deliver([type, key, code, keyCode, flagsOf(event), location], event);
      return;
    }
    // A key that went down outside the field must still come up.
    const isRelease = type === 'keyup' && held.delete(code);
    if (event.defaultPrevented || !manager.enabled || (!isRelease && isKeptOut(event))) return;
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
      isListening = name === 'startListeners';
      session.withRealPage(() => {
        proceed();
        listen(isListening);
      });
    });
  }
  patches.onUndo(() => manager && listen(false));
};
