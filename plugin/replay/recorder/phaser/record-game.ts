import type * as Phaser from 'phaser';
import {
  badArgument,
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  messageOf,
} from '../../../common/arguments.js';
import { canonicalSeed, fromPhaserSeed, type Seed, shortSeed } from '../../../random/seed.js';
import { MAX_CHECK_EVERY, MAX_TICK_RATE, refuseReplay } from '../../format.js';
import type { GameReplay } from '../format/format.js';
import { readGameReplay } from '../format/read-game-replay.js';
import { checkReadList, type StorageKey } from '../format/read-lists.js';
import { forgetHandoff, notePlayback, readHandoff } from '../page/handoff.js';
import { nodePort } from '../page/node-port.js';
import { PRIVATE_KINDS, type PrivateKind } from '../page/privacy.js';
import { Session } from '../page/session.js';
import { scriptNames } from './causes.js';
import { GameRun } from './game-run.js';
import { checkHooks } from './hooks.js';
import { GameSeeds } from './seeds.js';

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
  /**
   * Gives what the rules have come to, as plain data. The checks then cover that alone, so that a replay outlives a
   * change of looks, and a verdict returns it. It is called from tick 0, before any scene may have been created.
   *
   * @example state: (game) => ({ score: game.registry.get('score'), x: hero?.x })
   */
  state?: (game: Phaser.Game) => unknown;
  /**
   * The private reads that the replay may hold, because a rule depends on them. The running game always gets the real value.
   *
   * @example reveal: ['localStorage.difficulty', 'localStorage.slot*']
   */
  reveal?: readonly (PrivateKind | StorageKey)[];
  /** Whether to draw between ticks on a faster display; true by default. The rules are the same either way. */
  smooth?: boolean;
}

let lastRun: GameRun | undefined;

/**
 * Takes over the next `Phaser.Game` on the page, and records it, or plays a replay in it.
 *
 * @example const run = recordGame({ gameVersion: '3' }); new Phaser.Game(config);
 * @throws ReplayError if `replay` is damaged, or of another version of the game.
 */
export function recordGame(options: RecordGameOptions = {}): GameRun {
  checkOptions('recordGame', options, [
    'seed',
    'gameVersion',
    'tickRate',
    'checkEvery',
    'replay',
    'guard',
    'state',
    'reveal',
    'smooth',
  ]);
  const { gameVersion, tickRate = 60, checkEvery = 60, guard = false, state, reveal = [], smooth = true } = options;
  checkInteger('recordGame', 'tickRate', tickRate, 1, MAX_TICK_RATE);
  checkInteger('recordGame', 'checkEvery', checkEvery, 1, MAX_CHECK_EVERY);
  if (gameVersion !== undefined && typeof gameVersion !== 'string')
    throw badArgument('recordGame', 'gameVersion must be text', gameVersion, false);
  for (const [name, value] of Object.entries({ guard, smooth })) checkBoolean('recordGame', name, value);
  if (state !== undefined) checkFunction('recordGame', 'state', state);
  checkReadList('recordGame', 'reveal', reveal, PRIVATE_KINDS);
  checkHooks();
  if (lastRun && !lastRun.isVacant)
    throw new TypeError('recordGame: a game on this page is being recorded already; stop that run first');
  lastRun?.makeWay();
  const ownSeed = fromPhaserSeed(options.seed) ?? undefined;
  const given = ownSeed === undefined ? undefined : canonicalSeed('recordGame', ownSeed);

  const port = nodePort();
  const handoff = readHandoff() ?? {};
  const source = port ? port.replay : (handoff.replay ?? (handoff.isLive ? undefined : options.replay) ?? undefined);
  notePlayback(source !== undefined);
  let replay: GameReplay | undefined;
  try {
    // A verifier holds the run to the page's own rate, or slow motion would pass.
    const expected = port
      ? { gameVersion, tickRate: port.tickRate ?? tickRate, maxTicks: Number.MAX_SAFE_INTEGER }
      : { gameVersion };
    replay = source === undefined ? undefined : readGameReplay('recordGame', source, expected);
    if (replay?.checked === 'state' && !state)
      throw refuseReplay('it was recorded with state, and this page passes none');
  } catch (error) {
    forgetHandoff();
    port?.refuse(messageOf(error));
    throw error;
  }
  const runSeed = replay?.seed ?? port?.script?.seed ?? given ?? shortSeed();
  const hasState = replay ? replay.checked === 'state' : state !== undefined;
  const session = new Session([...reveal], runSeed, replay?.tickRate ?? tickRate, replay, hasState);
  const checks = { gameVersion, checkEvery, guard, state, scripts: scriptNames() };
  lastRun = new GameRun(session, { ...checks, seeds: new GameSeeds(session, given), smooth, handoff, port });
  return lastRun;
}
