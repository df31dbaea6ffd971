import { READ_NAMES } from '../format/stored-names.js';
import type { Events } from './events.js';
import { nodePort } from './node-port.js';
import type { Reads } from './reads.js';
import type { RunState } from './run-state.js';
import type { Work } from './turns.js';

type Jump = readonly [ms: number, wasAway: number];

/** Games take a time of 0 to mean "never", so the clock begins later. */
const FIRST_TIME = 1000;
/** More than the ticks of one hitch make up by themselves. */
const MOST_BEHIND = 500;
/** With no frame for this long, the tab is hidden or the device asleep. */
const AWAY_AFTER = 750;
const LEAST_OVERRUN = 8;
/** For a script, this many reads of the clock stand for a millisecond. */
const READS_PER_MS = 100;

/**
 * The game's time. It is counted in ticks, with two recorded corrections that keep it true to the player's watch:
 * a jump after ticks were missed, and an overrun while a loop waits for time to pass within one turn.
 */
export class GameClock {
  /** How often the game has asked for the time. */
  timesRead = 0;
  /** The real time that passed with no frame at all. */
  away = 0;
  /** From the timers: when the next is due by `wall`, and the work that a jump has made due. */
  timers: { next(): number; afterJump(): Iterable<Work> } | undefined = undefined;
  readonly epoch: number;
  /** For a script, no real time may count. */
  readonly #isScripted: boolean = nodePort()?.script !== undefined;
  readonly #send: (jump: Jump) => void;
  #missed = 0;
  /** The part of `away` that `now` includes. */
  #shift = 0;
  #lastFrame = Infinity;
  #lastStamp = 0;
  #overrun = 0;
  #reached = 0;
  #watch = { turn: -1, reads: 0, start: 0, counted: 0 };

  constructor(
    private readonly run: RunState,
    private readonly reads: Reads,
    events: Events,
  ) {
    this.epoch = run.replay?.epoch ?? Date.now();
    this.#send = events.channel<Jump>('clock', {
      deliver: ([ms, wasAway]) => {
        this.#missed += Math.abs(ms);
        if (wasAway) this.away += Math.abs(ms);
        run.turns.take(this.timers?.afterJump() ?? []);
      },
    });
  }

  get #elapsed(): number {
    return (this.run.tick * 1000) / this.run.tickRate;
  }

  /** The time that Phaser's loop hands out. */
  get now(): number {
    return FIRST_TIME + this.#elapsed + this.#shift;
  }

  /** The time by which timers fall due. */
  get wall(): number {
    return FIRST_TIME + this.#elapsed + this.#missed;
  }

  /** The date that tweens go by, which never jumps. */
  get dateByTicks(): number {
    return this.epoch + Math.floor(this.#elapsed);
  }

  get isAway(): boolean {
    return this.#real() - this.#lastFrame > AWAY_AFTER;
  }

  /** The game's `Date.now()`. */
  readDate(): number {
    return this.epoch + Math.floor(this.#elapsed + this.#missed + this.#ahead());
  }

  /** The game's `performance.now()`. Games compare it with the loop's time, so the two take a jump together. */
  readNow(): number {
    this.#shift = this.away;
    return this.now + this.#ahead();
  }

  /** An event's `timeStamp`. No two are equal, as Phaser would drop the second as a duplicate. */
  stamp(): number {
    this.#lastStamp = Math.max(this.now, this.#lastStamp + 2 ** -10);
    return this.#lastStamp;
  }

  /** While recording, jumps to the real date if the game has fallen behind it. */
  jumpIfBehind(): void {
    const behind = this.#behind();
    if (behind > MOST_BEHIND && this.run.turns.isIdle && !this.#isScripted)
      this.#send([Math.min(behind, 1e9), Number(this.isAway)]);
  }

  /** Timers go on in a hidden tab, where a socket's heartbeat may depend on them. */
  fireDueTimers(): void {
    if ((this.timers?.next() ?? Infinity) <= this.wall + this.#behind()) this.jumpIfBehind();
  }

  noteFrame(): void {
    this.#lastFrame = this.#real();
  }

  #real(): number {
    return this.run.withRealPage(() => performance.now());
  }

  #behind(): number {
    return this.run.withRealPage(() => Date.now()) - this.dateByTicks - this.#missed;
  }

  /** How far loops that watch the clock have taken it past the tick. It then stands until the ticks catch up. */
  #ahead(): number {
    this.timesRead++;
    const live = (): number => this.#overrun + this.#newOverrun();
    const overrun = this.reads.usually('clock', READ_NAMES.timeInTick, [0], live);
    if (overrun > this.#overrun) {
      this.#reached = Math.max(this.#reached, this.wall) + overrun - this.#overrun;
      this.#overrun = overrun;
    }
    return Math.max(0, this.#reached - this.wall);
  }

  /** In growing steps, and only from a turn's third read, so that ordinary games record next to nothing. */
  #newOverrun(): number {
    const { count } = this.run.turns;
    if (this.#watch.turn !== count) this.#watch = { turn: count, reads: 0, start: performance.now(), counted: 0 };
    const watch = this.#watch;
    if (++watch.reads < 3) return 0;
    const spent = this.#isScripted ? watch.reads / READS_PER_MS : performance.now() - watch.start;
    const step = Math.floor(spent - watch.counted);
    if (step < Math.max(LEAST_OVERRUN, watch.counted / 8)) return 0;
    watch.counted += step;
    return step;
  }
}
