import type { Rng } from '../../random/rng.js';

/** A game's rules, once started. All that they depend on must be the input, their state, and the `rng` given. */
export interface Rules<Input, State = unknown> {
  tick(input: Input): void;
  /** Plain data, which is checksummed. It may be the live object: whatever is kept gets copied. */
  state(): State;
  /** Replaces the state with a copy of an earlier one, which makes seeking fast. */
  load?(state: State): void;
  /** @internal Gives a function that puts back, before `load`, what lies outside the state. */
  bookmark?(): () => void;
  /** Removes what the rules put in the scene, such as physics bodies, before they are started again. */
  destroy?(): void;
}

export type Simulation<Input, State = unknown> = (rng: Rng) => Rules<Input, State>;

/** A development aid that each tick runs inside. Tick 0 is the start of the simulation. */
export interface Watcher {
  watch(tick: number, run: () => void): void;
}

export interface WatchOptions {
  /** A `DrawTrace`, to record where each draw is made. */
  trace?: Watcher;
  /** A `DeterminismGuard`, to report calls that can break a replay. */
  guard?: Watcher;
}
