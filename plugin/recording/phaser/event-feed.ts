import { messageOf } from '../../checks/arguments.js';
import type { EventData, GameReplay } from '../format/format.js';
import type { Session } from '../page/session.js';

/** How long playback waits for a file that shows no sign of life. */
const PATIENCE_SECONDS = 20;

/** Hands a replay's events to the game in order, and waits for the files that they need. */
export class EventFeed {
  #next = 0;
  #lastTick = 0;

  constructor(
    private readonly session: Session,
    private readonly replay: GameReplay,
  ) {}

  /** Delivers all that came after the tick just run. Gives the cause if that cannot be done. */
  async deliver(): Promise<string | undefined> {
    const { session } = this;
    const { events } = this.replay;
    while (session.isRunning && this.#next < events.length && this.#lastTick + events[this.#next][0] === session.tick) {
      const [, channel, ...data] = events[this.#next];
      const receiver = session.receivers.get(channel);
      try {
        if (receiver?.awaits?.(data)) await this.#wait(() => receiver.awaits?.(data as EventData));
      } catch (error) {
        return messageOf(error);
      }
      if (!session.isRunning) break;
      this.#next++;
      this.#lastTick = session.tick;
      await session.turns.take([() => receiver?.deliver(data)]);
    }
    return undefined;
  }

  async #wait(awaited: () => string | undefined): Promise<void> {
    const { session } = this;
    let [progress, since] = [session.arrivals.progress, performance.now()];
    for (let name = awaited(); name && session.isRunning; name = awaited()) {
      if (session.arrivals.progress !== progress) [progress, since] = [session.arrivals.progress, performance.now()];
      if (performance.now() - since > PATIENCE_SECONDS * 1000)
        throw new Error(`waited ${PATIENCE_SECONDS} seconds in vain for ${name}`);
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
}
