import { messageOf } from '../../checks/arguments.js';
import type { GameReplay } from '../format/format.js';
import type { Session } from '../page/session.js';
import type { Piece, Work } from '../page/turns.js';

/** Hands a replay's events to the game in order, and waits for the files that they need. */
export class EventFeed {
  #next = 0;
  #lastTick = 0;

  constructor(
    private readonly session: Session,
    private readonly replay: GameReplay,
    private readonly afterEach: () => Iterable<Piece>,
  ) {}

  /** Delivers all that came after the tick just run. Gives the cause if that cannot be done. */
  async deliver(): Promise<string | undefined> {
    const { session } = this;
    const { events } = this.replay;
    const isDue = (): boolean => this.#next < events.length && this.#lastTick + events[this.#next][0] === session.tick;
    while (session.isRunning && !session.isEnding && isDue()) {
      const [, channel, ...data] = events[this.#next];
      const receiver = session.receivers.get(channel);
      try {
        if (receiver?.awaits?.(data)) await session.arrivals.untilNothingAwaited(() => receiver.awaits?.(data));
      } catch (error) {
        return messageOf(error);
      }
      if (!session.isRunning) break;
      this.#next++;
      this.#lastTick = session.tick;
      await session.turns.take(this.#delivering(() => receiver?.deliver(data)));
    }
    // An event may have queued a turn of its own, which the last check must see.
    if (!session.turns.isIdle) await session.turns.take([]);
    return undefined;
  }

  *#delivering(work: Work): Generator<Piece> {
    this.session.eventCount++;
    yield work;
    yield* this.afterEach();
  }
}
