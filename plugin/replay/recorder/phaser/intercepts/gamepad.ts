import type * as Phaser from 'phaser';
import { prototypeOf } from '../hooks.js';
import type { GameIntercept } from './intercept.js';

type Pressable = { update(value: number): void };
type Stick = { reset(): void };

interface PadListener {
  scene: Phaser.Scene;
  target: EventTarget;
  gamepads: ({ buttons: Pressable[]; axes: Pressable[]; leftStick: Stick; rightStick: Stick } | undefined)[];
  onGamepadHandler(event: object): void;
}

const TYPES = ['gamepadconnected', 'gamepaddisconnected'];

/** Each scene listens for pads that come and go. One listener of ours records for them all. */
export const gamepad: GameIntercept = (session, patches, game) => {
  const listening = new Set<PadListener>();
  const send = session.events.channel<[type: string, index: number]>('gamepad', {
    deliver([type, index]) {
      for (const plugin of [...listening])
        plugin.onGamepadHandler({ type, gamepad: { index }, timeStamp: session.clock.stamp() });
    },
    releaseHeldInput() {
      for (const pad of [...listening].flatMap(({ gamepads }) => gamepads.flatMap((each) => each ?? []))) {
        for (const control of [...pad.buttons, ...pad.axes]) control.update(0);
        for (const stick of [pad.leftStick, pad.rightStick]) stick.reset();
      }
    },
  });
  for (const type of TYPES)
    patches.listen(window, type, (event) => listening.size > 0 && send([type, (event as GamepadEvent).gamepad.index]));

  const prototype = prototypeOf('Input.Gamepad.GamepadPlugin') as PadListener | undefined;
  patches.wrap(prototype, 'startListeners', (proceed, _args, plugin) => {
    proceed();
    if (plugin.scene.sys.game !== game) return;
    listening.add(plugin);
    for (const type of TYPES) plugin.target.removeEventListener(type, plugin.onGamepadHandler);
  });
  patches.wrap(prototype, 'stopListeners', (proceed, _args, plugin) => {
    listening.delete(plugin);
    proceed();
  });
  patches.onUndo(() => {
    for (const { target, onGamepadHandler } of listening)
      for (const type of TYPES) target?.addEventListener(type, onGamepadHandler);
  });
};
