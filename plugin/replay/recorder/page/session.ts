import { Patches } from '../../../common/patches.js';
import type { Feature } from '../format/features.js';
import { Arrivals } from './arrivals.js';
import { Events } from './events.js';
import { GameClock } from './game-clock.js';
import { Privacy } from './privacy.js';
import { Reads } from './reads.js';
import { RunState } from './run-state.js';
import type { Work } from './turns.js';

/** One thing that is taken over: it says how that is recorded and played, and `patches` undoes it. */
export type Intercept = (session: Session, patches: Patches) => void;

/** An intercept, and for some, the only runs that it belongs to. */
export type Listed<Each> = Each | { intercept: Each; needsState?: boolean; feature?: Feature };

/** Where an answer comes from that no replay holds. */
export type Unrecorded = 'locale' | 'address' | 'outside';

/** One recording or playback, as the intercepts see it: its state, with its clock, its reads and its events. */
export class Session extends RunState {
  readonly patches: Patches = new Patches();
  readonly reads: Reads = new Reads(this);
  readonly events: Events = new Events(this, () => this.clock.jumpIfBehind());
  readonly clock: GameClock = new GameClock(this, this.reads, this.events);
  readonly arrivals: Arrivals = new Arrivals(this, this.reads, this.events);
  /** Each gives the work that is due at the start of a tick. */
  readonly beforeTick: Set<() => Iterable<Work>> = new Set();
  readonly privacy: Privacy;
  /** These three explain a desync: unrecorded calls, files that have changed, and calls of `waitFor`. */
  readonly unrecorded: Map<Unrecorded, Set<string>> = new Map();
  readonly changedFiles: Set<string> = new Set();
  waitForCalls = 0;

  constructor(reveal: readonly string[], ...state: ConstructorParameters<typeof RunState>) {
    super(...state);
    this.privacy = new Privacy(this, this.reads, reveal);
  }

  /** Those of a table that this run uses, in order. */
  interceptsOf<Each extends (...args: never) => void>(table: Record<string, Listed<Each>>): Each[] {
    return Object.values(table).flatMap((listed) => {
      if (typeof listed === 'function') return listed;
      const { intercept, needsState, feature } = listed;
      return (this.hasState || !needsState) && (!feature || this.has(feature)) ? intercept : [];
    });
  }
}
