import type * as Phaser from 'phaser';
import { childrenOf, type Displayed, withPrivate } from './privates.js';
import { Track } from './track.js';

type Camera = Phaser.Cameras.Scene2D.Camera;

/** An object, a particle or a camera, with the members that tell how it moves. */
interface Mover {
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
}

interface Motion {
  readonly mover: Mover;
  readonly body: Mover['body'];
  /** The first is its place. */
  readonly tracks: Track[];
  step: number;
  life: number;
  speed: number;
}

const PIXELS = 3;
const RADIANS = 0.1;
const SCALE = 0.1;
const MATTER_STEPS_A_SECOND = 60;

/** Through plain fields alone, as a setter may touch the rules: a Matter object's `x` moves its body. */
function tracksOf(mover: Mover): Track[] {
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
function speedOf(mover: Mover): number {
  const { body, velocityX = 0, velocityY = 0 } = mover._follow ?? mover;
  const { x = velocityX, y = velocityY } = body?.velocity ?? {};
  return Math.sqrt(x * x + y * y) * (body?.parts ? MATTER_STEPS_A_SECOND : 1);
}

/** Works out a camera's view from its scroll alone, and gives the function that undoes it. */
function aim(camera: Camera): () => void {
  const { worldView, midPoint, deadzone, renderList } = camera;
  const matrices = ['matrix', 'matrixExternal', 'matrixCombined'].flatMap(
    (name) => Reflect.get(camera, name)?.matrix ?? [],
  ) as Float32Array[];
  const [view, middle, copies] = [{ ...worldView }, { ...midPoint }, matrices.map((matrix) => matrix.slice())];
  const { _follow, _scrollX, _scrollY } = withPrivate<Record<string, unknown>>(camera);
  Object.assign(camera, { _follow: null, deadzone: null, renderList: [] });
  camera.preRender();
  Object.assign(camera, { _follow, deadzone, renderList });
  return () => {
    Object.assign(camera, { _scrollX, _scrollY });
    Object.assign(worldView, view);
    Object.assign(midPoint, middle);
    for (const [i, matrix] of matrices.entries()) matrix.set(copies[i]);
  };
}

/** Draws what moves between its last two steps, for a display that is faster than the ticks. The rules see none of it. */
export class Smoothing {
  readonly #motions: WeakMap<Mover, Motion> = new WeakMap();
  #step = 0;
  /** What was to be seen before the last step. Whatever came into view in it is drawn where it is. */
  #seen: Motion[] = [];
  #moving: Track[] = [];
  #cameras: Camera[] = [];

  constructor(private readonly game: Phaser.Game) {}

  beforeStep(isWanted: boolean): void {
    this.#step++;
    this.#seen.length = this.#moving.length = this.#cameras.length = 0;
    if (!isWanted) return;
    for (const { sys } of this.game.scene.scenes) {
      if (!sys.settings.visible) continue;
      this.#noteAll(sys.displayList.list as Displayed[]);
      for (const camera of sys.cameras.cameras) this.#note(camera);
    }
  }

  afterStep(delta: number): void {
    for (const { mover, tracks, life, speed } of this.#seen) {
      // A particle that was used again.
      if ((mover.lifeCurrent ?? 0) > life) continue;
      const count = this.#moving.length;
      for (let i = 0; i < tracks.length; i++) {
        const expected = i === 0 ? (Math.max(speed, speedOf(mover)) * delta) / 1000 : 0;
        if (tracks[i].after(expected)) this.#moving.push(tracks[i]);
      }
      if (this.#moving.length > count && '_scrollX' in mover) this.#cameras.push(withPrivate(mover));
    }
  }

  /** Gives the function that puts every value back. */
  show(fraction: number): () => void {
    for (const track of this.#moving) track.show(fraction);
    const aimed = this.#cameras.filter(({ scene }) => scene).map(aim);
    return () => {
      for (const undo of aimed) undo();
      for (const track of this.#moving) track.putBack();
    };
  }

  #noteAll(objects: Displayed[]): void {
    for (const object of objects) {
      if ((object as Mover).visible === false) continue;
      this.#note(object);
      if (object.list) this.#noteAll(childrenOf(object));
      if (object.type === 'ParticleEmitter') for (const particle of object.alive ?? []) this.#note(particle);
    }
  }

  #note(mover: Mover): void {
    let motion = this.#motions.get(mover);
    if (!motion || motion.body !== mover.body) {
      motion = { mover, body: mover.body, tracks: tracksOf(mover), step: 0, life: 0, speed: 0 };
      this.#motions.set(mover, motion);
    }
    for (const track of motion.tracks) track.before(motion.step !== this.#step - 1);
    motion.step = this.#step;
    motion.life = mover.lifeCurrent ?? 0;
    motion.speed = speedOf(mover);
    this.#seen.push(motion);
  }
}
