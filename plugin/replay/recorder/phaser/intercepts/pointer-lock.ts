import type * as Phaser from 'phaser';
import { type InputHandlers, withPrivate } from '../privates.js';
import type { GameIntercept } from './intercept.js';

/** Gaining and losing the pointer lock are recorded. Playback leaves the viewer's pointer free. */
export const pointerLock: GameIntercept = (session, patches, { input }) => {
  const mouse = input.mouse as Phaser.Input.Mouse.MouseManager;
  const send = session.events.channel<[isLocked: number]>('lock', {
    deliver([isLocked]) {
      mouse.locked = isLocked === 1;
      withPrivate<InputHandlers>(input).onPointerLockChange({
        type: 'pointerlockchange',
        timeStamp: session.clock.stamp(),
      });
    },
    releaseHeldInput() {
      mouse.locked = false;
      Object.assign(input.mousePointer ?? {}, { locked: false });
    },
  });
  patches.wrap(input, 'onPointerLockChange', (proceed) => {
    if (session.isInGame) return proceed();
    const isLocked = mouse.locked;
    // Phaser's listener has set it already, and the game must not see that before the event.
    mouse.locked = input.mousePointer?.locked === true;
    return send([Number(isLocked)]);
  });
  if (session.isPlaying) patches.wrap(mouse, 'requestPointerLock', () => undefined);
};
