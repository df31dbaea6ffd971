import type * as Phaser from 'phaser';
import { phaser } from '../../phaser/library.js';
import { Checker, type GameDesync } from '../format/checker.js';
import {
  type Check,
  GAME_REPLAY_VERSION,
  type GameReplay,
  replayOfText,
  sealedText,
  sealOfText,
} from '../format/format.js';
import type { Session } from '../page/session.js';
import type { Work } from '../page/turns.js';
import { EventFeed } from './event-feed.js';
import type { GameLoop } from './game-loop.js';
import { showGame } from './game-state.js';

export interface TimelineOptions {
  gameVersion: string | undefined;
  checkEvery: number;
  guard: boolean;
  onDesync(desync: GameDesync): void;
}

/** A started game's ticks, with their checks: written while recording, and compared in playback. */
export class Timeline {
  readonly checker: Checker;
  desync: GameDesync | undefined;
  /** Whether no tick can follow: playback is at its end or lacks a file, or the game has thrown. */
  isOver = false;
  readonly #checks: Check[] = [];
  readonly #feed: EventFeed | undefined;

  constructor(
    private readonly session: Session,
    game: Phaser.Game,
    private readonly loop: GameLoop,
    private readonly options: TimelineOptions,
  ) {
    this.checker = new Checker((reader) => showGame(reader, session, game, false));
    this.#feed = session.replay && new EventFeed(session, session.replay);
  }

  /** Runs tick 0. */
  async start(startGame: Work): Promise<void> {
    const start = (): void => {
      this.session.isRunning = true;
      this.loop.setClock();
      startGame();
    };
    await this.session.turns.take(this.#finishing(start));
    await this.#endIfLast();
  }

  async tick(): Promise<void> {
    if (this.#feed) await this.#deliver();
    if (this.isOver || !this.session.isRunning) return;
    await this.session.turns.take(this.#ticking());
    if (this.#feed) await this.#endIfLast();
  }

  replay(): GameReplay {
    const { session, options } = this;
    const text = sealedText({
      kind: 'game',
      version: GAME_REPLAY_VERSION,
      seed: session.seed,
      gameVersion: options.gameVersion,
      phaser: phaser.VERSION,
      epoch: session.epoch,
      tickRate: session.tickRate,
      ticks: session.tick,
      checkEvery: options.checkEvery,
      events: session.events,
      reads: session.reads.write(),
      checks: this.#checks,
      // In the middle of a turn, the state is one that playback never stops at.
      lastCheck: session.turns.isIdle && !this.isOver ? this.checker.write(options.guard, false) : undefined,
    });
    return replayOfText(text, sealOfText(text));
  }

  *#ticking(): Generator<Work> {
    const { session } = this;
    if (!session.isRunning) return;
    session.tick++;
    for (const dueWork of session.beforeTick) yield* dueWork();
    yield* this.#finishing(() => this.loop.step());
  }

  /** An error here ends the run, as it would end Phaser's own loop. */
  *#finishing(work: Work): Generator<Work> {
    const { session } = this;
    yield () => {
      try {
        work();
      } catch (error) {
        this.isOver = true;
        session.isRunning = false;
        throw error;
      }
    };
    const { checkEvery } = session.replay ?? this.options;
    if (this.isOver || session.tick % checkEvery !== 0) return;
    if (session.replay) this.#compare(session.replay.checks[session.tick / checkEvery]);
    else this.#checks.push(this.checker.write(this.options.guard, true));
  }

  async #deliver(): Promise<void> {
    const cause = await this.#feed?.deliver();
    if (cause === undefined) return;
    this.isOver = true;
    this.#fail(this.checker.failure(this.session.tick, cause));
  }

  async #endIfLast(): Promise<void> {
    const { replay, tick } = this.session;
    if (tick !== replay?.ticks || this.isOver) return;
    await this.#deliver();
    if (!this.isOver) this.#compare(replay.lastCheck);
    this.isOver = true;
  }

  #compare(check: Check | undefined): void {
    const desync = check && !this.desync && this.checker.compare(this.session.tick, check);
    if (desync) this.#fail(desync);
  }

  #fail(desync: GameDesync): void {
    const recordedOn = this.session.replay?.phaser;
    if (recordedOn !== phaser.VERSION)
      desync.message += `. It was recorded on Phaser ${recordedOn?.slice(0, 20)}, and this is ${phaser.VERSION}`;
    this.desync ??= desync;
    this.options.onDesync(desync);
  }
}
