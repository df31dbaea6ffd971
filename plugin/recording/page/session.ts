import { Rng } from '../../random/rng.js';
import type { CanonicalSeed } from '../../random/seed.js';
import type {
  Channel,
  ClaimKind,
  Claims,
  EventData,
  GameEvent,
  GameReplay,
  ReadKind,
  Scalar,
} from '../format/format.js';
import { ReadLog, sizeOf } from '../format/read-log.js';
import { Arrivals } from './arrivals.js';
import { GameClock } from './game-clock.js';
import { Patches } from './patches.js';
import type { Scope } from './scope.js';
import { Turns, type Work } from './turns.js';

/** One thing that is taken over: it says how that is recorded and played, and `patches` undoes it. */
export type Intercept = (session: Session, patches: Patches) => void;

export interface Receiver<Data extends EventData = EventData, Live = unknown> {
  /** `live` is whatever was sent beside the data, and is undefined in playback. */
  deliver(data: Data, live?: Live): void;
  /** In playback, names what the event still has to wait for. It throws if there is no hope. */
  awaits?(data: Data): string | undefined;
  /** When playback is stopped, releases what the recorded player was holding down. */
  releaseHeldInput?(): void;
}

export interface SessionSettings {
  seed: CanonicalSeed;
  /** The one that this page passed, which in playback need not be the run's. */
  pageSeed: CanonicalSeed;
  tickRate: number;
  replay: GameReplay | undefined;
  /** Whether the checks cover the game's `state` alone, so that its looks may change. */
  hasState: boolean;
  /** Whether a script is playing, for which no real time may count. */
  isScripted: boolean;
  /** Lets the page's other work go on. */
  rest(): Promise<void>;
}

/** One recording or playback, as the intercepts see it: its clock, its streams, its reads and its events. */
export class Session {
  tick = 0;
  /** True from tick 0 until the game stops or throws. */
  isRunning = false;
  /** Once the game has asked to end, the turn under way is its last. */
  isEnding = false;
  isFastForward = false;
  isBooting = false;
  /** Whether Phaser is at its own bookkeeping, in which what it reads is no claim of the game's. */
  isPhaserCode = false;
  /** How many events the game has had. */
  eventCount = 0;
  readonly seed: CanonicalSeed;
  readonly tickRate: number;
  readonly replay: GameReplay | undefined;
  readonly hasState: boolean;
  readonly turns: Turns;
  readonly scope: Scope;
  readonly patches: Patches = new Patches();
  readonly receivers: Map<Channel, Receiver> = new Map();
  readonly clock: GameClock;
  readonly arrivals: Arrivals;
  readonly reads: ReadLog;
  readonly events: GameEvent[] = [];
  /** Each gives the work that is due at the start of a tick. */
  readonly beforeTick: Set<() => Iterable<Work>> = new Set();
  readonly #root: Rng;
  readonly #claims: Map<ClaimKind, Set<string>> = new Map();
  #isWithoutTrace = false;
  #lastEventTick = 0;
  #sizeOfEvents = 0;

  constructor(readonly settings: SessionSettings) {
    ({ seed: this.seed, tickRate: this.tickRate, replay: this.replay, hasState: this.hasState } = settings);
    this.#root = new Rng(this.seed).derive('__RUN');
    this.reads = new ReadLog(this.replay?.reads);
    this.turns = new Turns(this.newStream('game'));
    this.scope = this.turns.scope;
    this.clock = new GameClock(this, this.replay?.epoch ?? Date.now(), settings.isScripted);
    this.arrivals = new Arrivals(this, settings.rest);
  }

  get isPlaying(): boolean {
    return this.replay !== undefined;
  }

  /** Such a replay must be played just as release 1.1 recorded it. */
  get isFormat1(): boolean {
    return this.replay?.version === 1;
  }

  /** Whether the code that is running is the game's, Phaser's part in it included. */
  get isInGame(): boolean {
    return this.scope.stream !== undefined;
  }

  /** A number for the tick or event under way, which is the same in playback. */
  get moment(): number {
    return this.tick + this.eventCount;
  }

  /** About how many characters the events and reads take in a replay. */
  get size(): number {
    return this.#sizeOfEvents + this.reads.size;
  }

  get claims(): Claims {
    return Object.fromEntries(Array.from(this.#claims, ([kind, names]) => [kind, [...names]]));
  }

  /** The boot counts as a tick of its own, as what it reads depends on the renderer. */
  get #readTick(): number {
    return this.isRunning ? this.tick + 1 : 0;
  }

  newStream(...keys: (string | number)[]): Rng {
    return this.#root.derive(...keys);
  }

  /** Runs `work` with the real page, in the middle of the game's code. */
  withRealPage<T>(work: () => T): T {
    return this.scope.during(null, work);
  }

  /** Runs `work` as Phaser's own bookkeeping. */
  asPhaserCode<T>(work: () => T): T {
    return this.#during(true, work);
  }

  /** Runs `work` as the game's code, in the middle of Phaser's bookkeeping. */
  asGameCode<T>(work: () => T): T {
    return this.#during(false, work);
  }

  /** Runs `work` as the game's code, but leaves no trace: each read gives what the game last got. */
  withoutTrace<T>(work: () => T): T {
    this.#isWithoutTrace = true;
    try {
      return this.scope.during(this.newStream('peek'), work);
    } finally {
      this.#isWithoutTrace = false;
    }
  }

  /**
   * Records what `live` gives, or gives what was recorded. Outside the game it is just `live()`.
   * `standIn` is for a later build, which may read what the recorded one did not.
   */
  read<T extends Scalar | undefined>(kind: ReadKind, name: string, live: () => T, standIn?: T): T {
    if (!this.isInGame) return live();
    const value = this.#take(kind, name, live);
    const known = value === undefined && this.hasState && !this.#isWithoutTrace ? this.reads.first(kind, name) : value;
    if (known !== undefined) {
      this.claim(kind, name);
      return known as T;
    }
    // The boot must see the real device, to draw on it.
    return standIn !== undefined && (this.#isWithoutTrace || (this.hasState && !this.isBooting))
      ? standIn
      : this.withRealPage(live);
  }

  /** Like `read`, for what is nearly always `usual`. That is no claim, and is what an unrecorded read gives. */
  readUnusual<T extends Scalar>(kind: ReadKind, name: string, usual: T, live: () => T): T {
    const value = this.#take(kind, name, live);
    if (value === undefined || value === usual) return usual;
    this.claim(kind, name);
    return value as T;
  }

  /** Like `read`, for a value of the game's config: that is no claim if playback's own config has it too. */
  readSetting<T extends Scalar>(kind: ReadKind, name: string, own: T, ...alsoKnown: T[]): T {
    const value = this.#take(kind, name, () => own);
    if (value === undefined) return own;
    if (value !== own && !alsoKnown.includes(value as T)) this.claim(kind, name);
    return value as T;
  }

  /** Makes the game's reads of a property go through `read`. */
  readProperty(
    patches: Patches,
    target: object | undefined,
    property: string,
    kind: ReadKind,
    name: string,
    standIn?: Scalar,
  ): void {
    patches.wrapProperty(target, property, { get: (live: () => Scalar) => this.read(kind, name, live, standIn) });
  }

  /** Notes that something happens at this moment, or in playback tells whether it did. */
  mark(name: string): boolean {
    if (this.isPlaying) return this.reads.holds('input', name, this.moment);
    this.reads.record('input', name, this.#readTick, this.moment);
    return true;
  }

  /** What follows a `#` only tells reads apart, and is left out. */
  claim(kind: ReadKind, name: string): void {
    if (!this.isPlaying || this.isPhaserCode || kind === 'gamepad' || kind === 'input') return;
    const names = this.#claims.get(kind) ?? new Set();
    this.#claims.set(kind, names.add(kind === 'text' ? name.split('#')[0] : name));
  }

  /** Gives the function that records a live event and hands it to the game. Playback drops those. */
  channel<Data extends EventData, Live = never>(
    name: Channel,
    receiver: Receiver<Data, Live>,
  ): (data: Data, live?: Live) => void {
    this.receivers.set(name, receiver);
    return (data, live) => {
      if (this.isPlaying || !this.isRunning) return;
      if (name !== 'clock') this.clock.jumpIfBehind();
      this.turns.take(this.#recording(name, receiver, data, live));
    };
  }

  #during<T>(isPhaserCode: boolean, work: () => T): T {
    const before = this.isPhaserCode;
    this.isPhaserCode = isPhaserCode;
    try {
      return work();
    } finally {
      this.isPhaserCode = before;
    }
  }

  #take(kind: ReadKind, name: string, live: () => Scalar | undefined): Scalar | undefined {
    if (this.#isWithoutTrace) return this.reads.last(kind, name);
    if (this.isPlaying) return this.reads.play(kind, name, this.#readTick);
    return this.reads.record(kind, name, this.#readTick, this.withRealPage(live));
  }

  *#recording(name: Channel, receiver: Receiver, data: EventData, live: unknown): Generator<Work> {
    if (!this.isRunning || this.isEnding) return;
    const event: GameEvent = [this.tick - this.#lastEventTick, name, ...data.map((each) => (each === 0 ? 0 : each))];
    this.events.push(event);
    this.eventCount++;
    this.#sizeOfEvents += sizeOf(event);
    this.#lastEventTick = this.tick;
    yield () => receiver.deliver(event.slice(2), live);
  }
}
