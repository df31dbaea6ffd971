import type * as Phaser from 'phaser';
import { badArgument, checkFunction, checkInteger, isRecord } from '../../common/arguments.js';
import type { Replay } from '../../replay/format.js';
import { Player } from '../../replay/simulation/player.js';
import type { PlayerOptions } from '../../replay/simulation/read-replay.js';
import { Recorder, type RecorderOptions } from '../../replay/simulation/recorder.js';
import type { Simulation } from '../../replay/simulation/simulation.js';
import { TickClock } from '../../replay/simulation/tick-clock.js';
import { phaser } from '../library.js';
import { gameRoot } from '../rng/game-root.js';
import { listenForLife } from '../rng/scene-life-cycle.js';
import { checkIsScenePlugin } from '../scene-plugin.js';
import { ArcadeStepping } from './arcade-stepping.js';

declare module 'phaser' {
  interface Scene {
    /** Runs, records and plays a simulation at a fixed tick rate, from `ReplayPlugin`. */
    replay: ReplayPlugin;
  }
}

export interface LoopOptions {
  /** Step this scene's Arcade physics once after each tick, and not with the frames. */
  arcade?: boolean;
  /** The most ticks that one frame may run, times the speed; by default a quarter of a second's worth. */
  maxCatchUp?: number;
}

export interface RecordOptions<Input, State = unknown> extends RecorderOptions<State>, LoopOptions {
  /** Reads the controls, once a tick. */
  input(): Input;
}

export interface PlayOptions extends PlayerOptions, LoopOptions {}

type Session = Recorder<unknown> | Player<unknown>;

const MAX_SPEED = 1000;

/**
 * The scene plugin behind `this.replay`. It emits `'tick'` (tick) after each tick that it runs in time or by `step`,
 * `'end'` when playback reaches the last tick, and `'desync'` (desync), pausing, when a check fails.
 *
 * @example plugins: { scene: [{ key: 'ReplayPlugin', plugin: ReplayPlugin, mapping: 'replay' }] }
 */
export class ReplayPlugin extends phaser.Events.EventEmitter {
  readonly #scene: Phaser.Scene;
  #session: Session | undefined;
  #readInput: (() => unknown) | undefined;
  #arcade: ArcadeStepping | undefined;
  #clock: TickClock = new TickClock();
  #maxCatchUp = 0;
  #speed = 1;
  #isPaused = false;

  constructor(scene: Phaser.Scene) {
    super();
    checkIsScenePlugin('ReplayPlugin', scene);
    this.#scene = scene;
    // The scene's objects and physics world go with it, so there is nothing to destroy or hand back.
    const forget = (): void => {
      if (this.#session instanceof Recorder) this.#session.end();
      this.#session = undefined;
      this.#arcade = undefined;
      this.#readInput = undefined;
      this.removeAllListeners();
    };
    listenForLife(scene, {
      update: (_time: number, delta: number) => this.#update(delta),
      shutdown: forget,
      destroy: forget,
    });
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}

  get mode(): 'idle' | 'recording' | 'playing' {
    if (!this.#session) return 'idle';
    return this.#session instanceof Recorder ? 'recording' : 'playing';
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  /** How many ticks have run. */
  get position(): number {
    return this.#session?.position ?? 0;
  }

  /** The ticks in the replay, or recorded so far. */
  get length(): number {
    return this.#session instanceof Player ? this.#session.length : this.position;
  }

  /** How far time has gone into the next tick, from 0 up to 1, for drawing between two states. */
  get alpha(): number {
    return this.#clock.fraction;
  }

  /** 1 is real time. It is reset by `record` and `play`. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    if (!(typeof speed === 'number' && speed >= 0 && speed <= MAX_SPEED))
      throw badArgument('speed', `it must be from 0 to ${MAX_SPEED}`, speed);
    this.#speed = speed;
  }

  /**
   * Starts a simulation and records it, in place of whatever was running. The seed is the game's by default.
   * The recorder that it returns has `state()`, `replay()` and `rng`.
   */
  record<Input, State>(
    simulation: Simulation<Input, State>,
    options: RecordOptions<NoInfer<Input>, NoInfer<State>>,
  ): Recorder<Input, State> {
    if (!isRecord(options)) throw badArgument('record', 'pass { input: () => ... }', options, false);
    const { input, arcade, maxCatchUp, ...rest } = options;
    checkFunction('record', 'input', input);
    if (rest.snapshot === undefined) rest.seed ??= gameRoot(this.#scene.sys.game).seed;
    const recorder = this.#begin(simulation, { arcade, maxCatchUp }, (stepped) => new Recorder(stepped, rest));
    this.#readInput = input;
    return recorder;
  }

  /**
   * Plays a replay, in place of whatever was running.
   *
   * @throws ReplayError if it is damaged or not what `options` expect; what was running goes on.
   */
  play<Input, State>(
    simulation: Simulation<Input, State>,
    replay: Replay | string,
    options: PlayOptions = {},
  ): Player<Input, State> {
    const { arcade, maxCatchUp, ...rest } = options;
    return this.#begin(simulation, { arcade, maxCatchUp }, (stepped) => new Player(stepped, replay, rest));
  }

  pause(): void {
    this.#isPaused = true;
  }

  resume(): void {
    this.#isPaused = false;
  }

  /** Runs one tick now, paused or not. */
  step(): void {
    const session = this.#active('step');
    if (session instanceof Recorder) {
      session.tick(this.#readInput?.());
      this.emit('tick', session.position);
    } else {
      this.#announcing(session, () => session.tick() && this.emit('tick', session.position));
    }
  }

  /** Goes to just after `tick`. While recording, that rewinds the run and forgets what followed. */
  seek(tick: number): void {
    const session = this.#active('seek');
    if (session instanceof Recorder) session.rewind(tick);
    else this.#announcing(session, () => session.seek(tick));
    this.#clock.fraction = 0;
  }

  /** Ends the recording or playback, calls the simulation's `destroy`, and hands Arcade physics back to the frames. */
  stop(): void {
    this.#session?.destroy();
    this.#arcade?.handBack();
    this.#session = undefined;
    this.#arcade = undefined;
  }

  #begin<Input, State, Started extends Recorder<Input, State> | Player<Input, State>>(
    simulation: Simulation<Input, State>,
    { arcade, maxCatchUp }: LoopOptions,
    start: (simulation: Simulation<Input, State>) => Started,
  ): Started {
    checkFunction('replay', 'the simulation', simulation);
    if (maxCatchUp !== undefined) checkInteger('replay', 'maxCatchUp', maxCatchUp, 1);
    const stepping = arcade ? (this.#arcade ?? new ArcadeStepping(this.#scene)) : undefined;
    const stepped = stepping?.wrap(simulation) ?? simulation;
    const previous = this.#session;
    const session = start((rng) => {
      // Only now, when the options and the replay have passed their checks, does the old session end.
      if (this.#session === previous) this.stop();
      return stepped(rng);
    });
    stepping?.takeOver(session.tickRate);
    this.#session = session as Session;
    this.#arcade = stepping;
    this.#clock = new TickClock();
    this.#maxCatchUp = maxCatchUp ?? Math.ceil(session.tickRate / 4);
    this.#speed = 1;
    this.#isPaused = false;
    return session;
  }

  #active(call: string): Session {
    if (!this.#session) throw new TypeError(`${call}: call record or play first`);
    return this.#session;
  }

  #announcing(player: Player<unknown>, move: () => void): void {
    const { desync, position } = player;
    move();
    if (this.#session !== player) return;
    if (player.desync && !desync) {
      this.pause();
      this.emit('desync', player.desync);
    }
    if (player.position === player.length && position < player.length) this.emit('end');
  }

  #update(delta: number): void {
    const session = this.#session;
    // A listener may pause, stop or start something else between two ticks.
    const canRun = (): boolean =>
      this.#session === session && !this.#isPaused && (this.mode === 'recording' || this.position < this.length);
    if (!session || !canRun()) return;
    const elapsedTicks = (delta / 1000) * session.tickRate * this.#speed;
    const due = this.#clock.ticksDue(elapsedTicks, Math.ceil(this.#maxCatchUp * Math.max(1, this.#speed)));
    for (let i = 0; i < due && canRun(); i++) this.step();
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'ReplayPlugin';
  }
}
