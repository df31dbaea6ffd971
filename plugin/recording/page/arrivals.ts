import type { Channel, ReadKind } from '../format/format.js';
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

interface Host {
  readonly isPlaying: boolean;
  readonly isRunning: boolean;
  readonly hasState: boolean;
  mark(name: string): boolean;
  claim(kind: ReadKind, name: string): void;
  channel(
    name: Channel,
    receiver: { deliver(data: Data, live?: Arrival): void; awaits(data: Data): string | undefined },
  ): (data: Data, live: Arrival) => void;
}

/** How long playback waits for a file that shows no sign of life. */
const PATIENCE_SECONDS = 20;

/** Files come when the network pleases. Each is recorded as an event, and playback holds it until that event. */
export class Arrivals {
  /** Counts signs of life, so that a slow download is not taken for a lost one. */
  progress = 0;
  /** From Phaser's loader, in playback with `state`. */
  backlog: Backlog | undefined = undefined;
  /** For each name, whether that file is under way. */
  readonly #expected: Map<string, () => boolean> = new Map();
  readonly #held: Map<string, Arrival[]> = new Map();
  readonly #unrecorded: string[] = [];
  readonly #counts: Map<string, number> = new Map();
  readonly #send: (data: Data, live: Arrival) => void;

  constructor(
    private readonly host: Host,
    private readonly rest: () => Promise<void>,
  ) {
    this.#send = host.channel('file', {
      awaits: ([name, didSucceed]) => {
        const arrival = this.#held.get(name)?.[0];
        if (arrival && didSucceed && !arrival.didSucceed) throw new Error(`${name} is missing or cannot be read`);
        if (arrival || (host.hasState && !this.#expected.get(name)?.())) return undefined;
        if (this.#expected.has(name)) return name;
        throw new Error(`the recorded game loaded ${name}, and this one has not asked for it`);
      },
      deliver: ([name, didSucceed], live) => {
        const arrival = live ?? this.#held.get(name)?.shift();
        if (arrival?.url && arrival.didSucceed && didSucceed !== 1) host.claim('file', arrival.url);
        arrival?.finish(didSucceed === 1);
      },
    });
  }

  expect(name: string, isUnderWay: () => boolean): void {
    if (this.host.isPlaying) this.#expected.set(name, isUnderWay);
  }

  arrive(name: string, arrival: Arrival): void {
    this.progress++;
    if (!this.host.isRunning) arrival.finish(arrival.didSucceed);
    else if (this.host.isPlaying) this.#held.set(name, [...(this.#held.get(name) ?? []), arrival]);
    else this.#send([name, Number(arrival.didSucceed)], arrival);
  }

  /**
   * For what the game loads beside Phaser's loader. Gives the function to call when it has come.
   * With `state` each is counted among its namesakes, so that one more image renames no other.
   */
  ask(kind: string, label: string, nameOf: (count: number) => string): (arrival: Arrival) => void {
    const { host } = this;
    const counter = host.hasState ? `${kind} ${label}` : kind;
    const count = (this.#counts.get(counter) ?? 0) + 1;
    this.#counts.set(counter, count);
    const name = nameOf(count);
    let hasCome = false;
    this.expect(name, () => !hasCome);
    if (host.hasState && !host.mark(`asked for ${name}`)) this.#unrecorded.push(name);
    return (arrival) => {
      hasCome = true;
      this.arrive(name, arrival);
    };
  }

  /** In playback, what this build is waiting for that no event will bring. */
  *unrecorded(isMidStep: boolean): Generator<string | Work> {
    yield* this.backlog?.clear(isMidStep) ?? [];
    while (!isMidStep && this.#unrecorded.length > 0) yield this.#unrecorded.shift() as string;
  }

  /** Waits for a file that no event will bring, and gives the work that hands it over. */
  async fetch(name: string): Promise<Work> {
    await this.untilNothingAwaited(() => (this.#held.get(name)?.length ? undefined : name));
    const arrival = this.#held.get(name)?.shift();
    return () => arrival?.finish(arrival.didSucceed);
  }

  async untilNothingAwaited(awaited: () => string | undefined): Promise<void> {
    let [progress, since] = [this.progress, performance.now()];
    for (let name = awaited(); name && this.host.isRunning; name = awaited()) {
      if (this.progress !== progress) [progress, since] = [this.progress, performance.now()];
      if (performance.now() - since > PATIENCE_SECONDS * 1000)
        throw new Error(`waited ${PATIENCE_SECONDS} seconds in vain for ${name}`);
      await this.rest();
    }
  }

  /** Once the run is over, the game gets what was held back. */
  release(): void {
    const arrivals = [...this.#held.values()].flat();
    this.#held.clear();
    for (const { didSucceed, finish } of arrivals) finish(didSucceed);
  }
}
