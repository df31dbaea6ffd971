import { badArgument, checkFunction } from '../../common/arguments.js';
import { Rng } from '../../random/rng.js';
import { checksum } from '../checksum.js';
import type { Replay } from '../format.js';
import { copyState } from '../plain-data.js';
import type { Keyframes } from './keyframes.js';
import type { Rules, Simulation, Watcher, WatchOptions } from './simulation.js';

const KEYFRAME_EVERY = 60;

/** A simulation under way, with the means to take it back: what recording and playing have in common. */
export class Run<Input, State> {
  tick = 0;
  /** The same object for the whole run, so that it can be held. */
  readonly rng: Rng;
  #rules!: Rules<Input, State>;
  readonly #watchers: readonly Watcher[];

  constructor(
    private readonly simulation: Simulation<Input, State>,
    private readonly origin: Pick<Replay, 'seed' | 'start'>,
    { trace, guard }: WatchOptions,
    private readonly keyframes: Keyframes | undefined,
  ) {
    checkFunction('replay', 'the simulation', simulation);
    this.#watchers = [trace, guard].filter((watcher) => watcher !== undefined);
    for (const watcher of this.#watchers) {
      if (typeof watcher?.watch !== 'function')
        throw badArgument('replay', 'pass trace: new DrawTrace() or guard: new DeterminismGuard()', watcher, false);
    }
    this.rng = new Rng(origin.seed);
    this.#start();
  }

  state(): State {
    return this.#rules.state();
  }

  /** Covers the streams too, as a cached Gaussian or a pity counter can differ while their positions match. */
  checksum(): string {
    return checksum([checksum(this.state()), this.rng.snapshot().check]);
  }

  step(input: Input): void {
    const tick = this.tick + 1;
    if (this.#watchers.length === 0) this.#rules.tick(input);
    else this.#watched(tick, () => this.#rules.tick(input));
    this.tick = tick;
    if (tick % KEYFRAME_EVERY === 0) this.#keep();
  }

  /** Goes to the nearest point from which stepping reaches `tick`. */
  approach(tick: number): void {
    const frame = this.keyframes?.atOrBefore(tick);
    if (frame && (tick < this.tick || frame.tick > this.tick)) {
      frame.putBack?.();
      this.#rules.load?.(copyState(frame.state) as State);
      this.rng.restore(frame.snapshot);
      this.tick = frame.tick;
    } else if (tick < this.tick) {
      this.destroy();
      this.rng.reseed(this.origin.seed);
      this.#start();
    }
  }

  destroy(): void {
    this.#rules.destroy?.();
  }

  #start(): void {
    const { start } = this.origin;
    if (start) this.rng.restore(start.snapshot);
    this.#watched(0, () => {
      this.#rules = this.simulation(this.rng);
    });
    if (typeof this.#rules?.tick !== 'function' || typeof this.#rules.state !== 'function') {
      throw badArgument('replay', 'the simulation must return { tick, state }', this.#rules, false);
    }
    if (start?.state !== undefined) {
      if (!this.#rules.load)
        throw new TypeError('replay: to begin from a saved state, the simulation needs load(state)');
      this.#rules.load(copyState(start.state) as State);
      // Undoes whatever starting up drew.
      this.rng.restore(start.snapshot);
    }
    this.tick = 0;
    this.#keep();
  }

  #keep(): void {
    const { tick, keyframes } = this;
    if (!keyframes || !this.#rules.load || keyframes.atOrBefore(tick)?.tick === tick) return;
    const state = this.state();
    // Refuses state that copying would mangle.
    checksum(state);
    keyframes.add({ tick, snapshot: this.rng.snapshot(), state: copyState(state), putBack: this.#rules.bookmark?.() });
  }

  #watched(tick: number, run: () => void): void {
    this.#watchers.reduce((inner, watcher) => () => watcher.watch(tick, inner), run)();
  }
}
