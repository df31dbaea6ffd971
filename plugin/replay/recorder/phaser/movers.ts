import type * as Phaser from 'phaser';
import { withPrivate } from './privates.js';
import { Track } from './track.js';

/** An object, a particle or a camera, with the members that tell how it moves. */
export interface Mover {
  visible?: boolean;
  active?: boolean;
  body?: {
    velocity?: Phaser.Types.Math.Vector2Like;
    position?: object;
    parts?: unknown;
    angularVelocity?: number;
  } | null;
  velocityX?: number;
  velocityY?: number;
  lifeCurrent?: number;
  _follow?: Mover | null;
  mask?: { geometryMask?: Mover; bitmapMask?: Mover } | null;
  /** Of a Graphics. */
  commandBuffer?: unknown[];
  scrollFactorX?: number;
  scrollFactorY?: number;
}

const PIXELS = 3;
const RADIANS = 0.1;
const SCALE = 0.1;
const MATTER_STEPS_A_SECOND = 60;

/** Through plain fields alone, as a setter may touch the rules: a Matter object's `x` moves its body. */
export function tracksOf(mover: Mover): Track[] {
  const track = (holder: object | undefined, a: string, b: string, slack: number): Track[] =>
    holder && a in holder ? [new Track(withPrivate(holder), a, b, slack, a === b)] : [];
  if ('_scrollX' in mover) {
    return [
      ...track(mover, '_scrollX', '_scrollY', PIXELS),
      ...track(mover, '_zoomX', '_zoomY', SCALE),
      ...track(mover, '_rotation', '_rotation', RADIANS),
    ];
  }
  const hasField = 'value' in (Object.getOwnPropertyDescriptor(mover, 'x') ?? {});
  const matter = mover.body?.parts ? mover.body : undefined;
  const under = 'lifeCurrent' in mover ? '' : '_';
  return [
    ...track(matter?.position ?? (hasField ? mover : undefined), 'x', 'y', PIXELS),
    ...(matter
      ? track(matter, 'angle', 'angle', RADIANS)
      : track(mover, `${under}rotation`, `${under}rotation`, RADIANS)),
    ...track(mover, `${under}scaleX`, `${under}scaleY`, SCALE),
    // Its setter only asks for the tiles to be drawn again.
    ...track(mover, 'tilePositionX', 'tilePositionY', PIXELS),
  ];
}

/** In pixels a second, as far as a velocity tells. */
export function speedOf(mover: Mover): number {
  const { body, velocityX = 0, velocityY = 0 } = mover._follow ?? mover;
  const { x = velocityX, y = velocityY } = body?.velocity ?? {};
  return Math.sqrt(x * x + y * y) * (body?.parts ? MATTER_STEPS_A_SECOND : 1);
}

/** Tells what a Graphics holds from what it held, by a sample. 0 for all else, and for one that does not scroll. */
export function graphicsOf({ commandBuffer, scrollFactorX, scrollFactorY }: Mover): number {
  if (!commandBuffer || !(scrollFactorX || scrollFactorY)) return 0;
  let sum = 0;
  for (let i = 0; i < commandBuffer.length; i += 1 + (commandBuffer.length >> 9))
    sum += (i + 1) * (Number(commandBuffer[i]) || 0);
  return sum;
}
