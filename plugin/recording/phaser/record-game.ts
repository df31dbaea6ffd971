import { badArgument, checkInteger, checkOptions, messageOf } from '../../checks/arguments.js';
import { canonicalSeed, fromPhaserSeed, type Seed, shortSeed } from '../../random/seed.js';
import { MAX_CHECK_EVERY, MAX_TICK_RATE } from '../../simulation/format.js';
import type { GameReplay } from '../format/format.js';
import { readGameReplay } from '../format/read-game-replay.js';
import { forgetHandoff, peekHandoff } from '../page/handoff.js';
import { Session } from '../page/session.js';
import { VERIFIER_PORT, type VerifierPort } from '../page/verifier-port.js';
import { GameRun } from './game-run.js';
import { checkHooks } from './hooks.js';

export interface RecordGameOptions {
  /** For `Math.random`, `Phaser.Math.RND` and `this.rng`. Without it (null counts), a short new one. */
  seed?: Seed | null;
  /** Stored in the replay. A replay of another version is refused. */
  gameVersion?: string;
  /** Ticks a second; 60 by default. */
  tickRate?: number;
  /** Ticks between checksums; 60 by default. */
  checkEvery?: number;
  /** Play this replay instead of recording. */
  replay?: GameReplay | string | null;
  /** For development, as it is slow: report changes from outside the game, and store enough to explain a desync. */
  guard?: boolean;
}

let lastRun: GameRun | undefined;

/**
 * Takes over the next `Phaser.Game` on the page, and records it, or plays a replay in it.
 *
 * @example const run = recordGame({ gameVersion: '3' }); new Phaser.Game(config);
 * @throws ReplayError if `replay` is damaged, or of another version of the game.
 */
export function recordGame(options: RecordGameOptions = {}): GameRun {
  checkOptions('recordGame', options, ['seed', 'gameVersion', 'tickRate', 'checkEvery', 'replay', 'guard']);
  const { gameVersion, tickRate = 60, checkEvery = 60, guard = false } = options;
  checkInteger('recordGame', 'tickRate', tickRate, 1, MAX_TICK_RATE);
  checkInteger('recordGame', 'checkEvery', checkEvery, 1, MAX_CHECK_EVERY);
  if (gameVersion !== undefined && typeof gameVersion !== 'string')
    throw badArgument('recordGame', 'gameVersion must be text', gameVersion, false);
  if (typeof guard !== 'boolean') throw badArgument('recordGame', 'guard must be true or false', guard, false);
  checkHooks();
  if (lastRun && !lastRun.isVacant)
    throw new TypeError('recordGame: a game on this page is being recorded already; stop that run first');
  lastRun?.stop();
  const seed = canonicalSeed('recordGame', fromPhaserSeed(options.seed) ?? shortSeed());

  const verifier: VerifierPort | undefined = Reflect.get(globalThis, VERIFIER_PORT);
  const handoff = peekHandoff() ?? {};
  const source = verifier?.replay ?? handoff.replay ?? (handoff.isLive ? undefined : options.replay) ?? undefined;
  let replay: GameReplay | undefined;
  try {
    // A verifier holds the run to the page's own rate, or slow motion would pass.
    const expected = verifier
      ? { gameVersion, tickRate: verifier.tickRate ?? tickRate, maxTicks: Number.MAX_SAFE_INTEGER }
      : { gameVersion };
    replay = source === undefined ? undefined : readGameReplay('recordGame', source, expected);
  } catch (error) {
    forgetHandoff();
    verifier?.refuse(messageOf(error));
    throw error;
  }
  const session = new Session(replay?.seed ?? seed, replay?.tickRate ?? tickRate, replay);
  lastRun = new GameRun(session, { gameVersion, checkEvery, guard, handoff, verifier });
  return lastRun;
}
