import { badArgument, checkInteger, checkOptions, listOf } from '../../checks/arguments.js';
import type { Expected } from '../../simulation/header.js';
import type { GameDesync } from '../format/checker.js';
import { CLAIM_KINDS, type ClaimKind, type Claims, type GameReplay } from '../format/format.js';
import { countPresses, type Presses } from '../format/presses.js';
import { readGameReplay } from '../format/read-game-replay.js';
import type { Outcome } from '../page/node-port.js';
import { findPage } from './launch.js';
import { parseState } from './non-finite.js';
import { Breakdown, GameProcess, LONGEST_TIMEOUT } from './process.js';
import { inTurn } from './queue.js';

export interface VerifyGameOptions extends Expected {
  /** Milliseconds after which the run is stopped and fails, counted from its turn; 120,000 by default. */
  timeout?: number;
  /** The kinds of claim that fail a run, such as `['storage']`. */
  refuse?: readonly ClaimKind[];
  /** An aborted call leaves the queue, or stops its run, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export type GameVerdict =
  | {
      ok: true;
      ticks: number;
      /** What the page's `state` function gives at the last tick, if it has one. */
      state?: Record<string, unknown>;
      registry: Record<string, unknown>;
      claims: Claims;
      presses: Presses;
      /** The most ticks in a row for which a scene ran while a file or a `waitFor` was on its way. */
      longestWait: number;
    }
  | GameDesync;

function play(
  page: string,
  replay: GameReplay,
  { tickRate, timeout = 120_000, signal }: VerifyGameOptions,
): Promise<Outcome> {
  // Only now, as a deploy may have moved the page during the wait.
  const path = findPage('verifyGame', page);
  return GameProcess.use(path, async (process) => {
    const stop = (): void => process.breakDown(signal?.reason);
    signal?.addEventListener('abort', stop);
    try {
      signal?.throwIfAborted();
      return await process.call({ ms: timeout, isPerTick: false }, 'verify', path, JSON.stringify(replay), tickRate);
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
  checkOptions('verifyGame', options, ['seed', 'gameVersion', 'tickRate', 'maxTicks', 'timeout', 'refuse', 'signal']);
  const { timeout = 1, refuse = [], signal } = options;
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
 * @throws Error for trouble on this machine, such as a deploy or a process that cannot start.
 * That says nothing about the run.
 */
export async function verifyGame(
  page: string,
  source: GameReplay | string,
  options: VerifyGameOptions = {},
): Promise<GameVerdict> {
  checkVerifyOptions(options);
  const { refuse = [], seed, signal } = options;
  findPage('verifyGame', page);
  const replay = readGameReplay('verifyGame', source, options);
  const outcome = await inTurn(() => play(page, replay, options), signal);
  if (!outcome.ok) return outcome;

  const { ticks } = replay;
  const { claims, longestWait = 0 } = outcome;
  // A seed claimed for the config or `this.rng` would get round the expected one.
  const kind = [...refuse, ...(seed === undefined ? [] : ['seed' as const])].find((each) => claims[each]);
  if (kind) {
    const message = `The run rests on claims of the kind '${kind}', which are refused: ${listOf(claims[kind]?.slice(0, 5) ?? [])}`;
    return { ok: false, tick: ticks, lastGoodTick: 0, message };
  }
  const state = outcome.state !== undefined && { state: parseState(outcome.state) };
  const registry = parseState(outcome.registry);
  return { ok: true, ticks, ...state, registry, claims, presses: countPresses(replay), longestWait };
}
