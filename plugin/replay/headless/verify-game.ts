import { badArgument, checkInteger, checkOptions } from '../../common/arguments.js';
import { type CanonicalSeed, canonicalSeed } from '../../random/seed.js';
import { hasFeature } from '../recorder/format/features.js';
import { CLAIM_KINDS, type GameReplay } from '../recorder/format/format.js';
import { checkReadList } from '../recorder/format/read-lists.js';
import type { Success } from '../recorder/page/node-port.js';
import { findPage } from './launch.js';
import { canOnlyPlay } from './older-pages.js';
import { Breakdown, GameProcess, type Limit, LONGEST_TIMEOUT } from './process.js';
import { inTurn } from './queue.js';
import { checkSeed } from './refusals.js';
import { type Builds, pageFor, pagesOf, readSittings } from './sittings.js';
import {
  type Failure,
  type GameVerdict,
  inSitting,
  type Passed,
  type VerifyGameOptions,
  verdictOn,
} from './verdict.js';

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

function play(
  page: string,
  replay: GameReplay,
  isLast: boolean,
  options: VerifyGameOptions,
  limit: Limit,
): Promise<Passed | Failure> {
  const { seed, tickRate, signal } = options;
  // Only now, as a deploy may have moved the page during the wait.
  const path = findPage('verifyGame', page);
  return GameProcess.use(path, async (process) => {
    const stop = (): void => process.breakDown(signal?.reason);
    signal?.addEventListener('abort', stop);
    try {
      signal?.throwIfAborted();
      const rules = {
        tickRate: replay.tickRate,
        expectedTickRate: tickRate,
        mayThrowAt: isLast ? undefined : replay.ticks,
      };
      const outcome = await process.call(limit, 'verify', path, JSON.stringify(replay), rules);
      if (!outcome.ok) return outcome;
      // A load brings back the seed of its save, so only the last sitting's counts.
      const ownSeed =
        isLast && seed === undefined ? await findOwnSeed(process, path, replay, outcome, limit) : undefined;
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

/** Stops at the first that fails. They share the timeout. */
async function playAll(
  builds: Builds,
  sittings: GameReplay[],
  options: VerifyGameOptions,
): Promise<Passed[] | Failure> {
  const { timeout = 120_000 } = options;
  const passed: Passed[] = [];
  const began = performance.now();
  for (const [i, sitting] of sittings.entries()) {
    const ms = i === 0 ? timeout : Math.max(1, Math.round(timeout - (performance.now() - began)));
    const isLast = i === sittings.length - 1;
    const outcome = await play(pageFor(builds, sitting), sitting, isLast, options, { ms, isPerTick: false });
    if (!outcome.ok) return inSitting(outcome, i + 1, sittings.length);
    passed.push(outcome);
  }
  return passed;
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
 * Each sitting of a saved run plays in the build for its `gameVersion`, and each load must give what was last saved.
 *
 * @example await verifyGame('dist/index.html', submitted, { seed: todaysSeed, gameVersion: '3' })
 * @example await verifyGame({ 1: 'v1/index.html', 2: 'v2/index.html' }, submitted)
 * @throws ReplayError if the replay is damaged, too long, without a build, or not of the seed, game version or tick rate expected.
 * @throws Error for trouble on this machine, such as a deploy, a process that cannot start, or a run that is too slow for `timeout`.
 * That says nothing about the run.
 */
export async function verifyGame(
  builds: Builds,
  source: GameReplay | string,
  options: VerifyGameOptions = {},
): Promise<GameVerdict> {
  checkVerifyOptions(options);
  for (const page of pagesOf(builds)) findPage('verifyGame', page);
  const sittings = readSittings(source, { ...options, seed: undefined });
  for (const sitting of sittings) pageFor(builds, sitting);
  const last = sittings[sittings.length - 1];
  // In older formats, `Math.random` follows the header, whatever the root does.
  if (!hasFeature(last.version, 'followsRoot')) checkSeed(last.seed, options.seed ?? undefined, false);
  const played = await inTurn(() => playAll(builds, sittings, options), options.signal);
  return Array.isArray(played) ? verdictOn(sittings, played, options) : played;
}
