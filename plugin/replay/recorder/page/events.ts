import type { Channel, EventData, GameEvent } from '../format/format.js';
import { sizeOf } from '../format/read-log.js';
import type { RunState } from './run-state.js';
import type { Work } from './turns.js';

export interface Receiver<Data extends EventData = EventData, Live = unknown> {
  /** `live` is whatever was sent beside the data, and is undefined in playback. */
  deliver(data: Data, live?: Live): void;
  /** In playback, names what the event still has to wait for. It throws if there is no hope. */
  awaits?(data: Data): string | undefined;
  /** When playback is stopped, releases what the recorded player was holding down. */
  releaseHeldInput?(): void;
}

/** What arrives by itself, such as a key press or a file. */
export class Events {
  /** About how many characters they take in a replay. */
  size = 0;
  readonly recorded: GameEvent[] = [];
  readonly receivers: Map<Channel, Receiver> = new Map();
  #lastTick = 0;

  constructor(
    private readonly run: RunState,
    private readonly catchUpClock: () => void,
  ) {}

  /** In playback, the next event, if it came after the tick just run. */
  get due(): { awaits(): string | undefined; deliver: Work } | undefined {
    const event = this.run.replay?.events[this.run.eventCount];
    if (!event || this.#lastTick + event[0] !== this.run.tick) return undefined;
    const [, name, ...data] = event;
    const receiver = this.receivers.get(name);
    return { awaits: () => receiver?.awaits?.(data), deliver: () => this.#deliver(receiver, data) };
  }

  /** Gives the function that records a live event and hands it to the game. Playback drops those. */
  channel<Data extends EventData, Live = never>(
    name: Channel,
    receiver: Receiver<Data, Live>,
  ): (data: Data, live?: Live) => void {
    this.receivers.set(name, receiver);
    return (data, live) => {
      if (this.run.isPlaying || !this.run.isRunning) return;
      if (name !== 'clock') this.catchUpClock();
      this.run.turns.take(this.#recording(name, receiver, data, live));
    };
  }

  *#recording(name: Channel, receiver: Receiver, data: EventData, live: unknown): Generator<Work> {
    const { isRunning, isEnding, tick } = this.run;
    if (!isRunning || isEnding) return;
    const event: GameEvent = [tick - this.#lastTick, name, ...data.map((each) => (each === 0 ? 0 : each))];
    this.recorded.push(event);
    this.size += sizeOf(event);
    yield () => this.#deliver(receiver, event.slice(2), live);
  }

  #deliver(receiver: Receiver | undefined, data: EventData, live?: unknown): void {
    this.run.eventCount++;
    this.#lastTick = this.run.tick;
    receiver?.deliver(data, live);
  }
}
