import type * as Phaser from 'phaser';
import type { Patches } from '../../../common/patches.js';
import { graphicsOf, type Mover, speedOf, tracksOf } from './movers.js';
import { childrenOf, type Displayed, withPrivate } from './privates.js';
import type { Track } from './track.js';

type Camera = Phaser.Cameras.Scene2D.Camera;

interface Motion {
  readonly mover: Mover;
  readonly body: Mover['body'];
  /** The first is its place. */
  readonly tracks: Track[];
  step: number;
  life: number;
  speed: number;
  graphics: number;
}

/** How long a scene stays unsmoothed after it would have shaken, so that it does not go back and forth. */
const STEPS_UNSMOOTHED = 60;

/** Works out a camera's view from its scroll alone, until `shown` is undone. */
function aim(camera: Camera, shown: Patches): void {
  const { worldView, midPoint, deadzone, renderList } = camera;
  const matrices = ['matrix', 'matrixExternal', 'matrixCombined'].flatMap(
    (name) => Reflect.get(camera, name)?.matrix ?? [],
  ) as Float32Array[];
  const [view, middle, copies] = [{ ...worldView }, { ...midPoint }, matrices.map((matrix) => matrix.slice())];
  const { _follow, _scrollX, _scrollY } = withPrivate<Record<string, unknown>>(camera);
  Object.assign(camera, { _follow: null, deadzone: null, renderList: [] });
  camera.preRender();
  Object.assign(camera, { _follow, deadzone, renderList });
  shown.onUndo(() => {
    Object.assign(camera, { _scrollX, _scrollY });
    Object.assign(worldView, view);
    Object.assign(midPoint, middle);
    for (const [i, matrix] of matrices.entries()) matrix.set(copies[i]);
  });
}

class SceneSmoothing {
  readonly #motions: WeakMap<Mover, Motion> = new WeakMap();
  #step = 0;
  #unsmoothedUntil = 0;
  /** What was to be seen before the last step. Whatever came into view in it is drawn where it is. */
  readonly #seen: Motion[] = [];
  readonly #moving: Track[] = [];
  /** Those of `#moving` that are places. */
  readonly #places: Track[] = [];
  readonly #cameras: Motion[] = [];

  beforeStep({ sys }: Phaser.Scene, step: number): void {
    this.#step = step;
    this.#seen.length = this.#moving.length = this.#places.length = this.#cameras.length = 0;
    this.#noteAll(sys.displayList.list as Displayed[]);
    for (const camera of sys.cameras.cameras) this.#note(camera as Mover);
  }

  afterStep(delta: number): void {
    const jumps: Motion[] = [];
    let isRedrawn = false;
    for (const motion of this.#seen) {
      const { mover, tracks, life, speed, graphics } = motion;
      // A particle that was used again.
      if ((mover.lifeCurrent ?? 0) > life) continue;
      isRedrawn ||= graphics !== graphicsOf(mover);
      for (let i = 0; i < tracks.length; i++) {
        const expected = i === 0 ? (Math.max(speed, speedOf(mover)) * delta) / 1000 : 0;
        if (tracks[i].after(expected)) this.#addMoving(motion, i);
        else if (i === 0 && tracks[0].hasChanged) jumps.push(motion);
      }
    }
    // What is put on a body at every step has no velocity to explain its start.
    const steps = new Set(jumps.length > 0 ? this.#places.map(({ stepName }) => stepName) : []);
    for (const jump of jumps) if (steps.has(jump.tracks[0].stepName)) this.#addMoving(jump, 0);
    // What a Graphics holds cannot be drawn in between, and would shake against the camera.
    if (isRedrawn && this.#cameras.length > 0) this.#unsmoothedUntil = this.#step + STEPS_UNSMOOTHED;
    if (this.#step < this.#unsmoothedUntil) this.#moving.length = this.#cameras.length = 0;
  }

  show(fraction: number, shown: Patches): void {
    for (const track of this.#moving) track.show(fraction);
    shown.onUndo(() => {
      for (const track of this.#moving) track.putBack();
    });
    const cameras = this.#cameras.filter(({ mover }) => withPrivate<Camera>(mover).scene);
    cameras.forEach(({ tracks: [scroll] }, i) => {
      // A whole scroll stays whole, or tiles would show seams. What travels with the camera keeps its place on the screen.
      const rounding = scroll.roundingAt(fraction);
      scroll.nudge(rounding, true);
      if (i === 0 && rounding.some(Boolean))
        for (const place of this.#places) if (place.keepsPaceWith(scroll)) place.nudge(rounding);
    });
    for (const { mover } of cameras) aim(withPrivate(mover), shown);
  }

  #addMoving(motion: Motion, index: number): void {
    this.#moving.push(motion.tracks[index]);
    if (!('_scrollX' in motion.mover)) {
      if (index === 0) this.#places.push(motion.tracks[0]);
    } else if (!this.#cameras.includes(motion)) this.#cameras.push(motion);
  }

  #noteAll(objects: Displayed[]): void {
    for (const object of objects) {
      if ((object as Mover).visible === false) continue;
      this.#note(object as Mover);
      if (object.list) this.#noteAll(childrenOf(object));
      if (object.type === 'ParticleEmitter') for (const particle of object.alive ?? []) this.#note(particle);
    }
  }

  #note(mover: Mover): void {
    let motion = this.#motions.get(mover);
    // A mask may serve several objects.
    if (motion?.step === this.#step) return;
    if (!motion || motion.body !== mover.body) {
      motion = { mover, body: mover.body, tracks: tracksOf(mover), step: 0, life: 0, speed: 0, graphics: 0 };
      this.#motions.set(mover, motion);
    }
    for (const track of motion.tracks) track.before(motion.step !== this.#step - 1);
    motion.step = this.#step;
    motion.life = mover.lifeCurrent ?? 0;
    motion.speed = speedOf(mover);
    motion.graphics = graphicsOf(mover);
    this.#seen.push(motion);
    const mask = mover.mask?.geometryMask ?? mover.mask?.bitmapMask;
    if (mask) this.#note(mask);
  }
}

/** Draws what moves between its last two steps, for a display that is faster than the ticks. The rules see none of it. */
export class Smoothing {
  readonly #byScene: WeakMap<Phaser.Scene, SceneSmoothing> = new WeakMap();
  #shown: SceneSmoothing[] = [];
  #step = 0;

  constructor(private readonly game: Phaser.Game) {}

  beforeStep(isWanted: boolean): void {
    this.#step++;
    const scenes = isWanted ? this.game.scene.scenes.filter(({ sys }) => sys.settings.visible) : [];
    this.#shown = scenes.map((scene) => {
      const smoothing = this.#byScene.get(scene) ?? new SceneSmoothing();
      this.#byScene.set(scene, smoothing);
      smoothing.beforeStep(scene, this.#step);
      return smoothing;
    });
  }

  afterStep(delta: number): void {
    for (const smoothing of this.#shown) smoothing.afterStep(delta);
  }

  /** Undoing `shown` puts every value back. */
  show(fraction: number, shown: Patches): void {
    for (const smoothing of this.#shown) smoothing.show(fraction, shown);
  }
}
