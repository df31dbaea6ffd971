import { Rng } from '../../../random/rng.js';
import type { CanonicalSeed } from '../../../random/seed.js';
import { type Feature, hasFeature } from '../format/features.js';
import { GAME_REPLAY_VERSION, type GameReplay } from '../format/format.js';
import type { Scope } from './scope.js';
import { Turns } from './turns.js';

/** Where a recording or a playback stands, and whose code is running. */
export class RunState {
  tick = 0;
  /** How many events the game has had. */
  eventCount = 0;
  /** True from tick 0 until the game stops or throws. */
  isRunning = false;
  /** Once the game has asked to end, the turn under way is its last. */
  isEnding = false;
  isFastForward = false;
  /** Whether Phaser is at its own bookkeeping, in which what it reads is no claim of the game's. */
  isPhaserCode = false;
  isBooting = false;
  isWithoutTrace = false;
  readonly turns: Turns;
  readonly scope: Scope;
  #root: Rng;

  constructor(
    readonly seed: CanonicalSeed,
    readonly tickRate: number,
    readonly replay: GameReplay | undefined,
    /** Whether the checks cover the game's `state` alone, so that its looks may change. */
    readonly hasState: boolean,
  ) {
    this.#root = new Rng(seed).derive('__RUN');
    this.turns = new Turns(this.newStream('game'));
    this.scope = this.turns.scope;
  }

  get isPlaying(): boolean {
    return this.replay !== undefined;
  }

  /** Whether the code that is running is the game's, Phaser's part in it included. */
  get isInGame(): boolean {
    return this.scope.stream !== undefined;
  }

  /** A number for the tick or event under way, which is the same in playback. */
  get moment(): number {
    return this.tick + this.eventCount;
  }

  /** A new recording has every feature, and a replay those of its version. */
  has(feature: Feature): boolean {
    return hasFeature(this.replay?.version ?? GAME_REPLAY_VERSION, feature);
  }

  /** With `state`, each thing has a series of its own, so that one more in a later build shifts no other. */
  series(shared: string, own: string): string {
    return this.hasState ? own : shared;
  }

  newStream(...keys: (string | number)[]): Rng {
    return this.#root.derive(...keys);
  }

  /** From now on the game draws from this seed, as if the run had begun with it. */
  reseed(seed: CanonicalSeed): void {
    this.#root = new Rng(seed).derive('__RUN');
    this.restart(this.turns.stream, 'game');
  }

  /** Makes a stream that the game may be drawing from into what `newStream(...keys)` gives. */
  restart(stream: Rng, ...keys: (string | number)[]): void {
    Rng.streamOf('recordGame', stream).reseed(Rng.streamOf('recordGame', this.newStream(...keys)).origin);
  }

  /** Runs `work` with the real page, in the middle of the game's code. */
  withRealPage<T>(work: () => T): T {
    return this.scope.during(null, work);
  }

  /** Runs `work` as Phaser's own bookkeeping. */
  asPhaserCode<T>(work: () => T): T {
    return this.#during('isPhaserCode', true, work);
  }

  /** Runs `work` as the game's code, in the middle of Phaser's bookkeeping. */
  asGameCode<T>(work: () => T): T {
    return this.#during('isPhaserCode', false, work);
  }

  /** Runs Phaser's boot, on a stream of its own, as what it draws depends on the renderer. */
  asBoot(work: () => void): void {
    this.#during('isBooting', true, () => this.scope.carry(this.newStream('boot'), () => this.asPhaserCode(work)));
  }

  /** Runs `work` as the game's code, but leaves no trace: each read gives what the game last got. */
  withoutTrace<T>(work: () => T): T {
    return this.#during('isWithoutTrace', true, () => this.scope.during(this.newStream('peek'), work));
  }

  #during<T>(flag: 'isPhaserCode' | 'isBooting' | 'isWithoutTrace', value: boolean, work: () => T): T {
    const before = this[flag];
    this[flag] = value;
    try {
      return work();
    } finally {
      this[flag] = before;
    }
  }
}
