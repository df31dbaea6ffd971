import type * as Phaser from 'phaser';
import { badArgument, checkFunction, checkInteger } from '../../../common/arguments.js';
import { phaser } from '../../../phaser/library.js';
import type { CanonicalSeed } from '../../../random/seed.js';
import type { GameDesync } from '../format/checker.js';
import type { GameReplay } from '../format/format.js';
import { LeakGuard } from '../format/leak-guard.js';
import { readGameReplay } from '../format/read-game-replay.js';
import { forgetHandoff, type Handoff, reloadWith } from '../page/handoff.js';
import { atRecordedTick } from '../page/late-promise.js';
import type { NodePort } from '../page/node-port.js';
import { AWAIT_DEPTH } from '../page/scope.js';
import type { Session } from '../page/session.js';
import { Proofs } from '../saves/proofs.js';
import { Saves, type SavingGame } from '../saves/saves.js';
import { followDisplay } from './frames.js';
import { showGame } from './game-state.js';
import { probeOf, runInNode } from './in-node.js';
import { Inputs } from './inputs.js';
import { Playhead } from './playhead.js';
import { takeStreams } from './saved-streams.js';
import type { GameSeeds } from './seeds.js';
import { Takeover } from './takeover.js';
import { Timeline, type TimelineOptions } from './timeline.js';
import { ViewerProtection } from './viewer-protection.js';

interface RunSettings extends TimelineOptions {
  seeds: GameSeeds;
  smooth: boolean;
  handoff: Handoff;
  port: NodePort | undefined;
}

const MAX_SPEED = 1000;

/**
 * A game that is being recorded or played back, from `recordGame`. It emits `'tick'` (tick); `'desync'` (desync),
 * on which it pauses; `'end'`, with `{ message }` if a recording met a limit or an error; and with `guard`, `'leak'` (leak).
 * Listeners run outside the game.
 */
export class GameRun extends phaser.Events.EventEmitter {
  readonly #session: Session;
  readonly #settings: RunSettings;
  readonly #takeover: Takeover;
  readonly #inputs: Inputs;
  readonly #playhead: Playhead;
  readonly #protection: ViewerProtection | undefined;
  readonly #proofs: Proofs | undefined;
  readonly #saves: Saves;
  #timeline: Timeline | undefined;
  #guard: LeakGuard | undefined;
  #isStopped = false;
  #isStopping = false;
  #hasPageStopped = false;

  /** @internal */
  constructor(session: Session, settings: RunSettings) {
    super();
    this.#session = session;
    this.#settings = settings;
    this.#inputs = new Inputs(session);
    this.#playhead = new Playhead(session, () => {
      this.emit('tick', this.position);
      if (session.isPlaying && this.position === this.length) this.emit('end');
    });
    const isInNode = settings.port !== undefined;
    this.#proofs = session.isPlaying ? undefined : new Proofs(session, () => this.#timeline as Timeline, isInNode);
    this.#saves = new Saves(session, this.#savingGame(), this.#proofs);
    // First, so that its patches lie under the run's own.
    this.#protection = session.isPlaying ? new ViewerProtection(session) : undefined;
    const onReady = (start: () => void): unknown => this.#start(start);
    this.#takeover = new Takeover(session, { seeds: settings.seeds, onReady, onDestroy: () => this.stop() });
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'GameRun';
  }

  /** @internal Whether a new `recordGame` may take its place. */
  get isVacant(): boolean {
    return this.#isStopped || !this.#takeover.game;
  }

  /** @internal */
  get desync(): GameDesync | undefined {
    return this.#timeline?.desync;
  }

  /** @internal */
  get game(): Phaser.Game | undefined {
    return this.#takeover.game;
  }

  /** @internal */
  get session(): Session {
    return this.#session;
  }

  get mode(): 'idle' | 'recording' | 'playing' {
    if (this.#isStopped) return 'idle';
    return this.#session.isPlaying ? 'playing' : 'recording';
  }

  get seed(): CanonicalSeed {
    return this.#session.seed;
  }

  /** @internal */
  get tickRate(): number {
    return this.#session.tickRate;
  }

  /** How many ticks have run. */
  get position(): number {
    return this.#session.tick;
  }

  /** The ticks in the replay, or recorded so far. */
  get length(): number {
    return this.#session.replay?.ticks ?? this.position;
  }

  get isPaused(): boolean {
    return this.#playhead.isPaused;
  }

  /** 1 is real time. Above that the game is silent. */
  get speed(): number {
    return this.#playhead.speed;
  }

  set speed(speed: number) {
    if (!(typeof speed === 'number' && speed >= 0 && speed <= MAX_SPEED))
      throw badArgument('speed', `it must be from 0 to ${MAX_SPEED}`, speed);
    this.#playhead.speed = speed;
  }

  pause(): void {
    this.#playhead.isPaused = true;
  }

  resume(): void {
    this.#playhead.isPaused = false;
  }

  /** Runs one tick, paused or not. */
  step(): Promise<void> {
    return this.#playhead.move(() => this.#playhead.tick(false));
  }

  /**
   * Plays to just after `tick`, in silence, or as far as a desync. Going back loads the page again.
   * A recording cannot seek: watch its replay.
   */
  async seek(tick: number): Promise<void> {
    if (this.mode !== 'playing')
      throw new TypeError('seek: only playback can seek; call run.watch(run.replay()) first');
    checkInteger('seek', 'the tick', tick, 0, this.length);
    await this.#playhead.move(async () => {
      if (tick >= this.position) return this.#playhead.runTo(tick);
      const replay = this.#settings.handoff.replay && this.#session.replay;
      reloadWith({ replay, tick, speed: this.#playhead.speed, isPaused: this.#playhead.isPaused });
      // Nothing may run on a page that is about to go.
      return new Promise(() => {});
    });
  }

  /**
   * Stores plain data, and the state of all the game's streams, under this key of `localStorage`. The recording so far is
   * kept as its proof. Gives false if storage is full or blocked, and the former save is then whole.
   *
   * @example run.save('crypt', { progress, level: level.snapshot() })
   * @throws TypeError outside the game's code, or for data that JSON cannot hold.
   */
  save(key: string, data: unknown): boolean {
    return this.#saves.save(key, data);
  }

  /**
   * Restores the streams, with their seed, and gives the data; or undefined if there is no save.
   *
   * @example if (run.hasSave('crypt')) this.scene.start('Crypt', run.load('crypt'))
   * @throws SnapshotError if the save is damaged, newer or not written by `save`; nothing has changed.
   */
  load<Data = object>(key: string): Data | undefined {
    return this.#saves.load(key) as Data | undefined;
  }

  /** Whether anything is stored under this key. */
  hasSave(key: string): boolean {
    return this.#saves.has(key);
  }

  deleteSave(key: string): void {
    this.#saves.delete(key);
  }

  /** A save's data, for a menu's caption, or undefined if it would not load. Replays withhold it, so no rule may depend on it. */
  peek<Data = object>(key: string): Data | undefined {
    return this.#saves.peek(key) as Data | undefined;
  }

  /** The run so far, as plain data; in playback, the replay that is playing. It can be taken after `stop` too. */
  replay(): GameReplay {
    if (this.#session.replay) return JSON.parse(JSON.stringify(this.#session.replay));
    if (!this.#timeline) {
      throw new TypeError(
        'replay: no game has started. Call recordGame before new Phaser.Game, and bundle one copy of Phaser',
      );
    }
    const timeline = this.#timeline;
    const replay = this.#session.withRealPage(() => timeline.replay());
    const earlier = this.#proofs?.earlier ?? [];
    return earlier.length > 0 ? { ...replay, earlier } : replay;
  }

  /**
   * Loads the page again, where the same call to `recordGame` plays the replay.
   *
   * @throws ReplayError if it is damaged or of another version of the game; the page stays as it is.
   */
  watch(replay: GameReplay | string): void {
    // The recorded game may itself have called this, from a "watch again" button.
    if (this.#session.isPlaying && this.#session.isInGame) return;
    this.#session.withRealPage(() =>
      reloadWith({ replay: readGameReplay('watch', replay, { gameVersion: this.#settings.gameVersion }) }),
    );
  }

  /**
   * Gives a function for the page to call. Its JSON argument is recorded, and `handler` runs as part of the game.
   * Playback ignores live calls, and delivers the recorded ones.
   *
   * @example button.onclick = run.input('restart', () => game.scene.start('Play'))
   */
  input<Value = void>(name: string, handler: (value: Value) => void): (value: Value) => void {
    return this.#inputs.add(name, handler);
  }

  /**
   * Runs `work` with the real clock, storage and randomness, unrecorded. Playback skips it, and gives undefined.
   *
   * @example run.outside(() => fetch('/scores', { method: 'POST', body: JSON.stringify(run.replay()) }))
   */
  outside<T>(work: () => T): T | undefined {
    checkFunction('outside', 'its argument', work);
    const session = this.#session;
    if (this.mode === 'playing') return undefined;
    if (!session.isInGame) return work();
    const watched = (): T => {
      this.#guard?.leave();
      const result = work();
      this.#guard?.return(session.tick);
      return result;
    };
    return session.scope.carry(null, watched, AWAIT_DEPTH);
  }

  /**
   * For what arrives late but is always the same. It settles as `promise` does, on the same tick in the recording, in
   * playback and in Node. Calls are matched by their order.
   *
   * @example const { Boss } = await run.waitFor(import('./boss.js'))
   */
  waitFor<T>(promise: PromiseLike<T>): Promise<T> {
    if (typeof promise?.then !== 'function') throw badArgument('waitFor', 'pass a promise', promise, false);
    return atRecordedTick(this.#session, Promise.resolve(promise));
  }

  /**
   * Hands the game back to Phaser's loop and to live input, and undoes every patch. A tick under way ends first.
   * After playback the page stays read-only, unless it was the page that called this.
   */
  stop(): void {
    const session = this.#session;
    const { turns } = session;
    session.isEnding ||= session.isRunning && session.isInGame;
    this.#hasPageStopped ||= this.#protection?.isPagesCall === true;
    if (this.#isStopped && this.#hasPageStopped) this.#protection?.end();
    // A verifier has still to read the state that the game ended in.
    if (this.#isStopping || (this.#settings.port && session.isPlaying && this.#timeline)) return;
    this.#isStopping = true;
    this.#playhead.follow(undefined);
    if (turns.isIdle || !this.#timeline) this.#release();
    else turns.take([]).then(() => this.#release());
  }

  /** @internal For the run that takes its place. */
  makeWay(): void {
    this.#hasPageStopped = true;
    this.stop();
  }

  #release(): void {
    const session = this.#session;
    if (!session.isPlaying) session.withRealPage(() => this.#timeline?.finish());
    else if (session.isRunning)
      session.scope.during(session.turns.stream, () => {
        for (const receiver of session.events.receivers.values()) receiver.releaseHeldInput?.();
      });
    this.#isStopped = true;
    session.isRunning = false;
    session.turns.watcher = undefined;
    session.withRealPage(() => this.#takeover.undo());
    this.#inputs.release();
    session.arrivals.release();
    this.#proofs?.close();
    if (this.#hasPageStopped) this.#protection?.end();
  }

  async #start(startGame: () => void): Promise<void> {
    const session = this.#session;
    const { guard, smooth, handoff, port, seeds } = this.#settings;
    const readyGame = this.#takeover.game;
    // Phaser 4 can be ready in the middle of its boot.
    await session.turns.take([]);
    if (this.#proofs?.opening) await this.#proofs.opening;
    await port?.rest?.();
    const { game, loop } = this.#takeover;
    if (this.#isStopped || !game || game !== readyGame || !loop) return startGame();
    forgetHandoff();
    const timeline = new Timeline(session, game, loop, this.#settings, {
      onDesync: (desync) => {
        this.pause();
        if (!this.emit('desync', desync) && !port) console.error(desync.message);
      },
      onEnd: (message) => {
        if (port) return;
        this.stop();
        session.turns.take([]).then(() => this.emit('end', { message }));
      },
    });
    this.#timeline = timeline;
    if (guard && !session.isPlaying) this.#startGuard(game);
    port?.watch?.(probeOf(timeline));
    port?.begin(0, 0);

    await timeline.start(startGame);
    this.#protection?.follow(game, () => this.stop());
    if (port)
      return runInNode(port, timeline, {
        inputs: this.#inputs,
        seeds,
        saves: this.#saves,
        replay: () => this.replay(),
      });
    const playhead = this.#playhead;
    this.#inputs.open();
    playhead.speed = handoff.speed ?? playhead.speed;
    playhead.isPaused ||= handoff.isPaused === true;
    if (handoff.tick && session.isPlaying)
      playhead.move(() => playhead.runTo(Math.min(handoff.tick ?? 0, this.length)));
    if (session.isPlaying && this.length === 0) this.emit('end');
    if (this.#isStopping) return;
    playhead.follow(timeline);
    followDisplay(session, playhead, loop, smooth);
  }

  #savingGame(): SavingGame {
    const { seeds } = this.#settings;
    const game = (): Phaser.Game => this.#takeover.game as Phaser.Game;
    return {
      hasStarted: () => this.#timeline !== undefined,
      isReleased: () => this.#isStopped && this.#timeline !== undefined,
      takeStreams: () => takeStreams(game(), seeds.rootForSaves(game())),
      restoreStreams: (snapshot) => seeds.restore(game(), snapshot),
      desync: (message) => this.#timeline?.fail({ message }),
    };
  }

  #startGuard(game: Phaser.Game): void {
    const session = this.#session;
    const guard = new LeakGuard(
      (reader) => showGame(reader, session, game, true),
      (leak) => this.emit('leak', leak) || console.warn(leak.message),
    );
    this.#guard = guard;
    session.turns.watcher = { before: () => guard.return(session.tick), after: () => guard.leave() };
  }
}
