import type * as Phaser from 'phaser';
import { messageOf } from '../../../common/arguments.js';
import { phaser } from '../../../phaser/library.js';
import { DEFAULT_MAX_TICKS, MAX_TEXT_LENGTH } from '../../header.js';
import { noteRecordedTick } from '../../live-edits.js';
import { type Checker, type GameDesync, type Mismatch, sceneChecker, stateChecker } from '../format/checker.js';
import {
  type Check,
  GAME_REPLAY_VERSION,
  type GameReplay,
  replayOfText,
  sealedText,
  sealOfText,
} from '../format/format.js';
import { sizeOf } from '../format/read-log.js';
import { dumpOfState } from '../format/rules-state.js';
import type { Dump } from '../format/state.js';
import type { Session } from '../page/session.js';
import type { Piece, Work } from '../page/turns.js';
import { buildOf, likeliestCause } from './causes.js';
import type { GameLoop } from './game-loop.js';
import { showGame } from './game-state.js';

export interface TimelineOptions {
  gameVersion: string | undefined;
  checkEvery: number;
  guard: boolean;
  state: ((game: Phaser.Game) => unknown) | undefined;
  /** From `scriptNames`, when `recordGame` was called. */
  scripts: string;
}

export interface TimelineListener {
  onDesync(desync: GameDesync): void;
  /** The recording can go no further. */
  onEnd(message: string): void;
}

/** With room for all that one more tick can read. */
const LARGEST_RECORDING = 0.75 * MAX_TEXT_LENGTH;

/** A started game's ticks, with their checks: written while recording, and compared in playback. */
export class Timeline {
  desync: GameDesync | undefined;
  lastGoodTick = 0;
  /** Whether no tick can follow: playback is at its end or lacks a file, or the game has thrown. */
  isOver = false;
  readonly #checker: Checker;
  readonly #checks: Check[] = [];
  #sizeOfChecks = 0;
  #build = '';
  #ending: { lastCheck: Check | undefined } | undefined;

  constructor(
    readonly session: Session,
    readonly game: Phaser.Game,
    private readonly loop: GameLoop,
    readonly options: TimelineOptions,
    private readonly listener: TimelineListener,
  ) {
    const report = (message: string): void =>
      console.error(`recordGame: ${message}. The game goes on, but is not checked while that lasts.`);
    this.#checker = session.hasState
      ? stateChecker(() => this.readState(), report)
      : sceneChecker((reader) => showGame(reader, session, game, false), options.guard);
  }

  /** About how many characters the recording takes. */
  get size(): number {
    return this.session.events.size + this.session.reads.log.size + this.#sizeOfChecks;
  }

  readState(): Dump {
    return this.session.withoutTrace(() => dumpOfState(() => this.options.state?.(this.game)));
  }

  /** Runs tick 0. */
  async start(startGame: Work): Promise<void> {
    await this.session.turns.take(this.#starting(startGame));
    await this.#endIfLast();
  }

  async tick(): Promise<void> {
    const { session } = this;
    if (session.isPlaying) await this.#deliver();
    else noteRecordedTick();
    if (this.isOver || !session.isRunning) return;
    if (session.isPlaying && session.isEnding) return this.#giveUp('the game has ended, but the replay goes on');
    await session.turns.take(this.#ticking());
    if (session.isPlaying) return this.#endIfLast();
    if (this.size > LARGEST_RECORDING || session.tick === DEFAULT_MAX_TICKS)
      this.listener.onEnd(
        `The recording ended at tick ${session.tick}, as a replay can hold no more. The game goes on.`,
      );
  }

  /** Takes the last check, so that the replay can be written when it is wanted. */
  finish(): void {
    this.#ending = { lastCheck: this.#lastCheck() };
  }

  replay(): GameReplay {
    const text = sealedText({
      ...this.recording(),
      lastCheck: this.#ending ? this.#ending.lastCheck : this.#lastCheck(),
    });
    return replayOfText(text, sealOfText(text));
  }

  /** With no last check, and with the very lists that go on growing. */
  recording(): Omit<GameReplay, 'seal'> {
    const { session, options } = this;
    return {
      kind: 'game',
      version: GAME_REPLAY_VERSION,
      seed: session.seed,
      gameVersion: options.gameVersion,
      phaser: phaser.VERSION,
      epoch: session.clock.epoch,
      tickRate: session.tickRate,
      ticks: session.tick,
      checkEvery: options.checkEvery,
      events: session.events.recorded,
      reads: session.reads.log.write(),
      checks: this.#checks,
      checked: session.hasState ? 'state' : 'scenes',
      build: this.#build,
    };
  }

  /** In the middle of a turn, the state is one that playback never stops at. */
  #lastCheck(): Check | undefined {
    return this.session.turns.isIdle && !this.isOver ? this.#checker.write(false) : undefined;
  }

  *#starting(startGame: Work): Generator<Piece> {
    yield this.#fatal(() => {
      this.session.isRunning = true;
      this.loop.setClock();
      try {
        startGame();
      } finally {
        this.#build = buildOf(this.game, this.options.scripts);
      }
    });
    yield* this.#finishing();
  }

  *#ticking(): Generator<Piece> {
    const { session, loop } = this;
    if (!session.isRunning) return;
    session.tick++;
    for (const dueWork of session.beforeTick) yield* dueWork();
    // A later build may load files for a scene that the recorded one started at once, which must still step now.
    let isHeldUp = false;
    const goOn = (): void => {
      isHeldUp = session.arrivals.backlog?.isHoldingScene() === true;
      if (!isHeldUp) loop.endStep();
    };
    yield this.#fatal(() => loop.beginStep() && goOn());
    while (isHeldUp && !this.isOver) {
      yield* this.#catchingUp(true);
      yield this.#fatal(() => {
        loop.startScenes();
        goOn();
      });
    }
    yield* this.#finishing();
  }

  /** An error here ends the run, as it would end Phaser's own loop. */
  #fatal(work: Work): Work {
    return () => {
      try {
        work();
      } catch (error) {
        this.isOver = this.loop.hasThrown = true;
        this.session.isRunning = false;
        if (!this.session.isPlaying)
          this.listener.onEnd(`The recording ended at tick ${this.session.tick}, as the game threw.`);
        throw error;
      }
    };
  }

  *#finishing(): Generator<Piece> {
    const { session } = this;
    if (session.isPlaying && session.hasState) yield* this.#catchingUp(false);
    const { checkEvery } = session.replay ?? this.options;
    if (this.isOver || session.tick % checkEvery !== 0) return;
    if (session.replay) return this.#compare(session.replay.checks[session.tick / checkEvery]);
    const check = this.#checker.write(true);
    this.#checks.push(check);
    this.#sizeOfChecks += sizeOf(check.flat());
  }

  /** Hands a later build the files for which the replay has no event. */
  *#catchingUp(isMidStep: boolean): Generator<Piece> {
    const { arrivals } = this.session;
    for (const next of arrivals.unrecorded(isMidStep)) {
      if (typeof next === 'string') yield arrivals.untilHeld(next).catch((error) => this.#giveUp(messageOf(error)));
      if (this.isOver || !this.session.isRunning) return;
      yield typeof next === 'string' ? () => arrivals.handOver(next) : next;
    }
  }

  /** Hands the game all that came after the tick just run, and waits for the files that it needs. */
  async #deliver(): Promise<void> {
    const { session } = this;
    const { events, arrivals, turns } = session;
    for (let due = events.due; due && session.isRunning && !session.isEnding; due = events.due) {
      try {
        if (due.awaits()) await arrivals.untilNothingAwaited(due.awaits);
      } catch (error) {
        return this.#giveUp(messageOf(error));
      }
      if (session.isRunning) await turns.take(this.#delivering(due.deliver));
    }
    // An event may have queued a turn of its own, which the last check must see.
    if (!turns.isIdle) await turns.take([]);
  }

  *#delivering(deliver: Work): Generator<Piece> {
    yield deliver;
    yield* this.#catchingUp(false);
  }

  async #endIfLast(): Promise<void> {
    const { replay, tick } = this.session;
    if (tick !== replay?.ticks || this.isOver) return;
    await this.#deliver();
    if (!this.isOver) this.#compare(replay.lastCheck);
    this.isOver = true;
  }

  #compare(check: Check | undefined): void {
    if (!check || this.desync) return;
    const mismatch = this.#checker.compare(check);
    if (mismatch) this.fail(mismatch);
    else this.lastGoodTick = this.session.tick;
  }

  #giveUp(message: string): void {
    this.isOver = true;
    this.fail({ message });
  }

  fail(mismatch: Mismatch): void {
    const { session, lastGoodTick } = this;
    const { tick } = session;
    const cause = likeliestCause(session, this.game, this.#build, mismatch);
    const message = `Desync at tick ${tick} (last good at ${lastGoodTick}): ${mismatch.message}. ${cause}`;
    const desync: GameDesync = { ok: false, tick, lastGoodTick, ...mismatch, message };
    this.desync ??= desync;
    this.listener.onDesync(desync);
  }
}
