import { namesakeCounter } from '../format/namesakes.js';
import { READ_NAMES } from '../format/stored-names.js';
import type { Events } from './events.js';
import { nodePort } from './node-port.js';
import type { Reads } from './reads.js';
import type { RunState } from './run-state.js';
import type { Work } from './turns.js';

type Data = readonly [name: string, didSucceed: number];

interface Arrival {
  didSucceed: boolean;
  /** The file's address, if a replay that says it failed is making a claim. */
  url?: string;
  /** Hands the file to the game. It is told of a recorded failure even if the file has come this time. */
  finish(didSucceed: boolean): void;
}

/** What a later build loads and the recorded one did not, or the other way round. */
export interface Backlog {
  /** Gives, in order, the names of files to hand over and other work. Nothing, when there is none. */
  clear(isMidStep: boolean): Iterable<string | Work>;
  /** Whether a scene that the recorded game started at once is waiting for files. */
  isHoldingScene(): boolean;
}

/** How long playback waits for a file that shows no sign of life. */
const PATIENCE_SECONDS = 20;

/** Files come when the network pleases. Each is recorded as an event, and playback holds it until that event. */
export class Arrivals {
  /** Counts signs of life, so that a slow download is not taken for a lost one. */
  progress = 0;
  /** The things from `ask` that the game has yet to get. */
  readonly asked: Set<{ name: string }> = new Set();
  /** From Phaser's loader, in playback with `state`. */
  backlog: Backlog | undefined = undefined;
  /** For each name, whether that file is under way. */
  readonly #expected: Map<string, () => boolean> = new Map();
  readonly #held: Map<string, Arrival[]> = new Map();
  readonly #unrecorded: string[] = [];
  readonly #countOf = namesakeCounter();
  readonly #send: (data: Data, live: Arrival) => void;

  constructor(
    private readonly run: RunState,
    private readonly reads: Reads,
    events: Events,
  ) {
    this.#send = events.channel<Data, Arrival>('file', {
      awaits: ([name, didSucceed]) => {
        const arrival = this.#held.get(name)?.[0];
        if (arrival && didSucceed && !arrival.didSucceed) throw new Error(`${name} is missing or cannot be read`);
        if (arrival || (run.hasState && !this.#expected.get(name)?.())) return undefined;
        if (this.#expected.has(name)) return name;
        throw new Error(`the recorded game loaded ${name}, and this one has not asked for it`);
      },
      deliver: ([name, didSucceed], live) => {
        const arrival = live ?? this.take(name);
        if (arrival?.url && didSucceed !== 1) {
          if (arrival.didSucceed) reads.claim('file', arrival.url);
          nodePort()?.excuse?.(arrival.url);
        }
        arrival?.finish(didSucceed === 1);
      },
    });
  }

  expect(name: string, isUnderWay: () => boolean): void {
    if (this.run.isPlaying) this.#expected.set(name, isUnderWay);
  }

  arrive(name: string, arrival: Arrival): void {
    this.progress++;
    if (!this.run.isRunning) arrival.finish(arrival.didSucceed);
    else if (this.run.isPlaying) this.#held.set(name, [...(this.#held.get(name) ?? []), arrival]);
    else this.#send([name, Number(arrival.didSucceed)], arrival);
  }

  /**
   * For what the game loads beside Phaser's loader. Gives the function to call when it has come.
   * With `state` each is counted among its namesakes, so that one more image renames no other.
   */
  ask(kind: string, label: string, nameOf: (count: number) => string): (arrival: Arrival) => void {
    const name = nameOf(this.#countOf(this.run.series(kind, `${kind} ${label}`)));
    let hasCome = false;
    this.expect(name, () => !hasCome);
    if (this.run.hasState && !this.reads.mark(READ_NAMES.askedFor(name))) this.#unrecorded.push(name);
    const asked = { name };
    this.asked.add(asked);
    return (arrival) => {
      hasCome = true;
      const finish = (didSucceed: boolean): void => {
        this.asked.delete(asked);
        arrival.finish(didSucceed);
      };
      this.arrive(name, { ...arrival, finish });
    };
  }

  /** Takes the first file of this name that playback is holding. */
  take(name: string): Arrival | undefined {
    return this.#held.get(name)?.shift();
  }

  /** In playback, what this build is waiting for that no event will bring. */
  *unrecorded(isMidStep: boolean): Generator<string | Work> {
    yield* this.backlog?.clear(isMidStep) ?? [];
    while (!isMidStep && this.#unrecorded.length > 0) yield this.#unrecorded.shift() as string;
  }

  untilHeld(name: string): Promise<void> {
    return this.untilNothingAwaited(() => (this.#held.get(name)?.length ? undefined : name));
  }

  /** For a file that no event will bring. */
  handOver(name: string): void {
    const arrival = this.take(name);
    arrival?.finish(arrival.didSucceed);
  }

  async untilNothingAwaited(awaited: () => string | undefined): Promise<void> {
    let [progress, since] = [this.progress, performance.now()];
    for (let name = awaited(); name && this.run.isRunning; name = awaited()) {
      if (this.progress !== progress) [progress, since] = [this.progress, performance.now()];
      if (performance.now() - since > PATIENCE_SECONDS * 1000)
        throw new Error(`waited ${PATIENCE_SECONDS} seconds in vain for ${name}`);
      await (nodePort()?.rest?.() ?? new Promise((resolve) => setTimeout(resolve)));
    }
  }

  /** Once the run is over, the game gets what was held back. */
  release(): void {
    const arrivals = [...this.#held.values()].flat();
    this.#held.clear();
    for (const { didSucceed, finish } of arrivals) finish(didSucceed);
  }
}
