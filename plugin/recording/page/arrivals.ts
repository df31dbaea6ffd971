import type { Channel } from '../format/format.js';

type Data = readonly [name: string, didSucceed: number];

interface Arrival {
  didSucceed: boolean;
  finish(didSucceed: boolean): void;
}

interface Host {
  readonly isPlaying: boolean;
  readonly isRunning: boolean;
  channel(
    name: Channel,
    receiver: { deliver(data: Data, live?: Arrival): void; awaits(data: Data): string | undefined },
  ): (data: Data, live: Arrival) => void;
}

/** Files come when the network pleases. Each is recorded as an event, and playback holds it until that event. */
export class Arrivals {
  /** Counts signs of life, so that a slow download is not taken for a lost one. */
  progress = 0;
  readonly #expected: Set<string> = new Set();
  readonly #held: Map<string, Arrival[]> = new Map();
  readonly #send: (data: Data, live: Arrival) => void;

  constructor(private readonly host: Host) {
    this.#send = host.channel('file', {
      awaits: ([name, didSucceed]) => {
        if (!this.#expected.has(name))
          throw new Error(`the recorded game loaded ${name}, and this one has not asked for it`);
        const arrival = this.#held.get(name)?.[0];
        if (arrival && didSucceed && !arrival.didSucceed) throw new Error(`${name} is missing or cannot be read`);
        return arrival ? undefined : name;
      },
      deliver: ([name, didSucceed], live) => (live ?? this.#held.get(name)?.shift())?.finish(didSucceed === 1),
    });
  }

  expect(name: string): void {
    if (this.host.isPlaying) this.#expected.add(name);
  }

  /** `finish` hands the file to the game. It is told of a recorded failure even if the file has come this time. */
  arrive(name: string, didSucceed: boolean, finish: Arrival['finish']): void {
    const arrival = { didSucceed, finish };
    this.progress++;
    if (!this.host.isRunning) finish(didSucceed);
    else if (this.host.isPlaying) this.#held.set(name, [...(this.#held.get(name) ?? []), arrival]);
    else this.#send([name, Number(didSucceed)], arrival);
  }

  /** Once the run is over, the game gets what was held back. */
  release(): void {
    const arrivals = [...this.#held.values()].flat();
    this.#held.clear();
    for (const { didSucceed, finish } of arrivals) finish(didSucceed);
  }
}
