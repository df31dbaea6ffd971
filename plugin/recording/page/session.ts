import { Rng } from '../../random/rng.js';
import type { CanonicalSeed } from '../../random/seed.js';
import type { Channel, Claims, EventData, GameEvent, GameReplay, ReadKind, Scalar } from '../format/format.js';
import { ReadLog } from '../format/read-log.js';
import { Arrivals } from './arrivals.js';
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
}

/** Games take a time of 0 to mean "never", so the clock begins later. */
const FIRST_TIME = 1000;

/** One recording or playback, as the intercepts see it: its clock, its streams, its reads and its events. */
export class Session {
  tick = 0;
  /** True from tick 0 until the game stops or throws. */
  isRunning = false;
  isFastForward = false;
  readonly epoch: number;
  readonly turns: Turns;
  readonly scope: Scope;
  readonly patches: Patches = new Patches();
  readonly arrivals: Arrivals;
  readonly reads: ReadLog;
  readonly claims: Claims = {};
  readonly events: GameEvent[] = [];
  readonly receivers: Map<Channel, Receiver> = new Map();
  /** Each gives the work that is due at the start of a tick. */
  readonly beforeTick: (() => Iterable<Work>)[] = [];
  readonly #root: Rng;
  readonly #claimed: Set<string> = new Set();
  #lastEventTick = 0;
  #lastStamp = 0;

  constructor(
    readonly seed: CanonicalSeed,
    readonly tickRate: number,
    readonly replay: GameReplay | undefined,
  ) {
    this.#root = new Rng(seed).derive('__RUN');
    this.epoch = replay?.epoch ?? Date.now();
    this.reads = new ReadLog(replay?.reads);
    this.turns = new Turns(this.newStream('game'));
    this.scope = this.turns.scope;
    this.arrivals = new Arrivals(this);
  }

  get isPlaying(): boolean {
    return this.replay !== undefined;
  }

  /** Whether the code that is running is the game's. */
  get isInside(): boolean {
    return this.scope.stream !== undefined;
  }

  /** The game's time in milliseconds. */
  get elapsed(): number {
    return (this.tick * 1000) / this.tickRate;
  }

  /** The game's `performance.now()`. */
  get now(): number {
    return FIRST_TIME + this.elapsed;
  }

  /** The boot counts as a tick of its own, as what it reads depends on the renderer. */
  get #readTick(): number {
    return this.isRunning ? this.tick + 1 : 0;
  }

  /** An event's `timeStamp`. No two are equal, as Phaser would drop the second as a duplicate. */
  stamp(): number {
    this.#lastStamp = Math.max(this.now, this.#lastStamp + 2 ** -10);
    return this.#lastStamp;
  }

  newStream(...keys: (string | number)[]): Rng {
    return this.#root.derive(...keys);
  }

  /** Runs `work` with the real page, in the middle of the game's code. */
  aside<T>(work: () => T): T {
    return this.scope.during(null, work);
  }

  /** Records what `live` gives, or gives what was recorded. Outside the game it is just `live()`. */
  read<T extends Scalar | undefined>(kind: ReadKind, name: string, live: () => T): T {
    if (!this.isInside) return live();
    if (!this.isPlaying) return this.reads.record(kind, name, this.#readTick, this.aside(live)) as T;
    const recorded = this.reads.play(kind, name, this.#readTick);
    if (recorded === undefined) return this.aside(live);
    this.claim(kind, name);
    return recorded as T;
  }

  /** Like `read`, for a value of the game's config: that is no claim if playback's own config has it too. */
  readSetting<T extends Scalar>(kind: ReadKind, name: string, own: T, ...alsoKnown: T[]): T {
    const value = this.isPlaying
      ? this.reads.play(kind, name, this.#readTick)
      : this.reads.record(kind, name, this.#readTick, own);
    if (value === undefined) return own;
    if (value !== own && !alsoKnown.includes(value as T)) this.claim(kind, name);
    return value as T;
  }

  /** Makes the game's reads of a property go through `read`. */
  readProperty(patches: Patches, target: object | undefined, property: string, kind: ReadKind, name: string): void {
    patches.wrapProperty(target, property, { get: (live: () => Scalar) => this.read(kind, name, live) });
  }

  claim(kind: ReadKind, name: string): void {
    if (kind === 'gamepad' || this.#claimed.has(kind + name)) return;
    this.#claimed.add(kind + name);
    this.claims[kind] ??= [];
    this.claims[kind].push(name);
  }

  /** Gives the function that records a live event and hands it to the game. Playback drops those. */
  channel<Data extends EventData, Live = never>(
    name: Channel,
    receiver: Receiver<Data, Live>,
  ): (data: Data, live?: Live) => void {
    this.receivers.set(name, receiver);
    return (data, live) => {
      if (!this.isPlaying && this.isRunning) this.turns.take(this.#recording(name, receiver, data, live));
    };
  }

  *#recording(name: Channel, receiver: Receiver, data: EventData, live: unknown): Generator<Work> {
    if (!this.isRunning) return;
    const event: GameEvent = [this.tick - this.#lastEventTick, name, ...data.map((each) => (each === 0 ? 0 : each))];
    this.events.push(event);
    this.#lastEventTick = this.tick;
    yield () => receiver.deliver(event.slice(2), live);
  }
}
