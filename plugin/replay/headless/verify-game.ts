import { badArgument, checkInteger, checkOptions } from '../../common/arguments.js';
import { type CanonicalSeed, canonicalSeed, type Seed } from '../../random/seed.js';
import type { Expected } from '../header.js';
import type { GameDesync } from '../recorder/format/checker.js';
import { hasFeature } from '../recorder/format/features.js';
import { CLAIM_KINDS, type ClaimKind, type Claims, type GameReplay } from '../recorder/format/format.js';
import { countPresses, type Presses } from '../recorder/format/presses.js';
import { readGameReplay } from '../recorder/format/read-game-replay.js';
import { checkReadList, type StorageKey } from '../recorder/format/read-lists.js';
import type { Success } from '../recorder/page/node-port.js';
import { findPage } from './launch.js';
import { parseState } from './non-finite.js';
import { canOnlyPlay } from './older-pages.js';
import { Breakdown, GameProcess, type Limit, LONGEST_TIMEOUT } from './process.js';
import { inTurn } from './queue.js';
import { checkSeed, REFUSED_BY_DEFAULT, refusalOf } from './refusals.js';

export interface VerifyGameOptions extends Omit<Expected, 'seed'> {
  /** Refuse a run of any other seed. By default it is the page's own, if it has one, on this machine's date. `null` accepts any. */
  seed?: Seed | null;
  /** Milliseconds after which the run is stopped, counted from its turn; 120,000 by default. */
  timeout?: number;
  /** The kinds of claim that fail a run. By default, all but `'text'`, `'size'` and `'device'`. */
  refuse?: readonly ClaimKind[];
  /** Kinds of claim, or keys of storage, to take out of `refuse`, such as `['clock', 'localStorage.difficulty']`. */
  allow?: readonly (ClaimKind | StorageKey)[];
  /** An aborted call leaves the queue, or stops its run, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export type GameVerdict =
  | {
      ok: true;
      ticks: number;
      /** The seed that `this.rng.root` had when a scene's `create` last ended. */
      seed: CanonicalSeed;
      /** What the page's `state` function gives at the last tick, if it has one. */
      state?: Record<string, unknown>;
      registry: Record<string, unknown>;
      claims: Claims;
      presses: Presses;
      /** The most ticks in a row for which a scene ran while a file or a `waitFor` was on its way. */
      longestWait: number;
    }
  | GameDesync;

/** `ownSeed` is looked for only if the options name no seed. */
type Played = GameDesync | (Success & { ownSeed: CanonicalSeed | undefined });

async function findOwnSeed(
  process: GameProcess,
  path: string,
  replay: GameReplay,
  outcome: Success,
  limit: Limit,
): Promise<CanonicalSeed | undefined> {
  const { seeds } = outcome;
  if (seeds && !seeds.mayFollowReplay) return seeds.own;
  if (canOnlyPlay(outcome, replay)) return undefined;
  return process.call(limit, 'ownSeed', path, seeds && (seeds.given ?? replay.seed));
}

function play(page: string, replay: GameReplay, options: VerifyGameOptions): Promise<Played> {
  const { seed, tickRate, timeout = 120_000, signal } = options;
  const limit = { ms: timeout, isPerTick: false };
  // Only now, as a deploy may have moved the page during the wait.
  const path = findPage('verifyGame', page);
  return GameProcess.use(path, async (process) => {
    const stop = (): void => process.breakDown(signal?.reason);
    signal?.addEventListener('abort', stop);
    try {
      signal?.throwIfAborted();
      const rates = { ofReplay: replay.tickRate, expected: tickRate };
      const outcome = await process.call(limit, 'verify', path, JSON.stringify(replay), rates);
      if (!outcome.ok) return outcome;
      const ownSeed = seed === undefined ? await findOwnSeed(process, path, replay, outcome, limit) : undefined;
      return { ...outcome, ownSeed };
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof Breakdown)) throw error;
      return { ok: false, tick: error.tick, lastGoodTick: error.lastGoodTick, message: error.message };
    } finally {
      signal?.removeEventListener('abort', stop);
      process.release();
    }
  });
}

export function checkVerifyOptions(options: VerifyGameOptions): void {
  checkOptions('verifyGame', options, [
    'seed',
    'gameVersion',
    'tickRate',
    'maxTicks',
    'timeout',
    'refuse',
    'allow',
    'signal',
  ]);
  const { seed, timeout = 1, refuse = [], allow = [], signal } = options;
  if (seed !== undefined && seed !== null) canonicalSeed('verifyGame', seed);
  checkReadList('verifyGame', 'allow', allow, CLAIM_KINDS);
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
    throw badArgument('verifyGame', 'signal must be an AbortSignal', signal, false);
  checkInteger('verifyGame', 'timeout', timeout, 1, LONGEST_TIMEOUT);
  const unknown = Array.isArray(refuse) ? refuse.find((kind) => !CLAIM_KINDS.includes(kind)) : refuse;
  if (unknown !== undefined)
    throw badArgument('verifyGame', `refuse lists kinds of claim (${CLAIM_KINDS.join(', ')})`, unknown, true);
}

/**
 * Plays a replay from `recordGame` in the deployed game, without a browser, in a fresh page of another process.
 * `ok` proves that this build, given that input and those claims, reaches that state; not that a person played it.
 * A game that drifts, throws, hangs or lacks a file gives a failed verdict. Calls wait their turn, one to a core.
 *
 * @example await verifyGame('dist/index.html', submitted, { seed: todaysSeed, gameVersion: '3' })
 * @throws ReplayError if the replay is damaged, too long, or not of the seed, game version or tick rate expected.
 * @throws Error for trouble on this machine, such as a deploy, a process that cannot start, or a run that is too slow for `timeout`.
 * That says nothing about the run.
 */
export async function verifyGame(
  page: string,
  source: GameReplay | string,
  options: VerifyGameOptions = {},
): Promise<GameVerdict> {
  checkVerifyOptions(options);
  const { refuse = REFUSED_BY_DEFAULT, allow = [], signal } = options;
  const named = options.seed ?? undefined;
  findPage('verifyGame', page);
  const replay = readGameReplay('verifyGame', source, { ...options, seed: undefined });
  // In older formats, `Math.random` follows the header, whatever the root does.
  const drawsFromHeader = !hasFeature(replay.version, 'followsRoot');
  if (drawsFromHeader) checkSeed(replay.seed, named, false);
  const outcome = await inTurn(() => play(page, replay, options), signal);
  if (!outcome.ok) return outcome;

  const { claims, longestWait = 0, seeds, ownSeed, reveal = [] } = outcome;
  const seed = seeds?.last ?? replay.seed;
  const expected = named ?? ownSeed;
  checkSeed(seed, expected, named === undefined);
  if (drawsFromHeader && options.seed === undefined) checkSeed(replay.seed, seeds?.given, true);

  const { ticks } = replay;
  // A seed that is claimed for the config would get round the expected one.
  const message = refusalOf(claims, expected === undefined ? refuse : [...refuse, 'seed'], allow, reveal);
  if (message) return { ok: false, tick: ticks, lastGoodTick: 0, message };
  const state = outcome.state !== undefined && { state: parseState(outcome.state) };
  const registry = parseState(outcome.registry);
  return { ok: true, ticks, seed, ...state, registry, claims, presses: countPresses(replay), longestWait };
}
