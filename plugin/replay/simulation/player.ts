import { checkInteger } from '../../common/arguments.js';
import type { Rng } from '../../random/rng.js';
import type { Replay } from '../format.js';
import type { Desync } from './desync.js';
import { Keyframes } from './keyframes.js';
import { Playback } from './playback.js';
import { type PlayerOptions, readReplay } from './read-replay.js';
import { Run } from './run.js';
import type { Simulation } from './simulation.js';

/**
 * Plays a replay a tick at a time, in either direction, checking it as it goes.
 *
 * @example new Player(simulation, replay).seek(9000).state()
 */
export class Player<Input, State = unknown> {
  readonly #playback: Playback<Input, State>;

  /** @throws ReplayError if the replay, which may be JSON text, is damaged or not what `options` expect. */
  constructor(simulation: Simulation<Input, State>, source: Replay | string, options: PlayerOptions = {}) {
    const { replay, inputs } = readReplay('new Player', source, options);
    this.#playback = new Playback(new Run(simulation, replay, options, new Keyframes()), replay, inputs);
  }

  /** How many ticks have run. */
  get position(): number {
    return this.#playback.run.tick;
  }

  /** How many ticks the replay has. */
  get length(): number {
    return this.#playback.replay.ticks;
  }

  get tickRate(): number {
    return this.#playback.replay.tickRate;
  }

  /** The simulation's streams. Drawing from them outside a tick causes a desync. */
  get rng(): Rng {
    return this.#playback.run.rng;
  }

  /** The first check that failed, if one has. Playing can go on past it. */
  get desync(): Desync | undefined {
    return this.#playback.desync;
  }

  state(): State {
    return this.#playback.run.state();
  }

  /** Runs the next tick. False, doing nothing, if there is none. */
  tick(): boolean {
    if (this.position === this.length) return false;
    this.#playback.step();
    if (this.#playback.isAtCheck) this.#playback.check();
    return true;
  }

  /**
   * Goes to just after `tick`, from the nearest of at most 64 keyframes if the simulation has `load`.
   * Without `load`, going back starts it again.
   *
   * @throws RangeError unless `tick` is from 0 to `length`.
   */
  seek(tick: number): this {
    checkInteger('seek', 'tick', tick, 0, this.length);
    this.#playback.run.approach(tick);
    while (this.position < tick) this.tick();
    return this;
  }

  /** Calls the simulation's `destroy`, if it has one. */
  destroy(): void {
    this.#playback.run.destroy();
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Player';
  }
}
