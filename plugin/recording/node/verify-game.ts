import { availableParallelism } from 'node:os';
import { badArgument, checkInteger, checkOptions, describe } from '../../checks/arguments.js';
import type { Expected } from '../../simulation/header.js';
import type { GameDesync } from '../format/checker.js';
import { CLAIM_KINDS, type ClaimKind, type Claims, type GameReplay } from '../format/format.js';
import { countPresses, type Presses } from '../format/presses.js';
import { readGameReplay } from '../format/read-game-replay.js';
import type { Outcome } from '../page/node-port.js';
import { findPage } from './launch.js';
import { Breakdown, GameProcess, LONGEST_TIMEOUT } from './process.js';

export interface VerifyGameOptions extends Expected {
  /** Milliseconds after which the run is stopped and fails, counted from its turn; 120,000 by default. */
  timeout?: number;
  /** The kinds of claim that fail a run, such as `['storage']`. */
  refuse?: readonly ClaimKind[];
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
    }
  | GameDesync;

const waiting: (() => void)[] = [];
let running = 0;

/** A run to a core. Games from `openGame` do not count, as they may stay open for ever. */
async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (running < availableParallelism()) running++;
  else await new Promise<void>((begin) => waiting.push(begin));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

function play(page: string, replay: GameReplay, tickRate: number | undefined, timeout: number): Promise<Outcome> {
  return GameProcess.use(page, async (process) => {
    try {
      return await process.call({ ms: timeout, isPerTick: false }, 'verify', page, JSON.stringify(replay), tickRate);
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      return { ok: false, tick: error.tick, lastGoodTick: error.lastGoodTick, message: error.message };
    } finally {
      process.release();
    }
  });
}

export function checkVerifyOptions(options: VerifyGameOptions): void {
  checkOptions('verifyGame', options, ['seed', 'gameVersion', 'tickRate', 'maxTicks', 'timeout', 'refuse']);
  const { timeout = 1, refuse = [] } = options;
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
 * @throws Error for trouble on this machine, such as a process that cannot start. That says nothing about the run.
 */
export async function verifyGame(
  page: string,
  source: GameReplay | string,
  options: VerifyGameOptions = {},
): Promise<GameVerdict> {
  checkVerifyOptions(options);
  const { timeout = 120_000, refuse = [], tickRate, seed } = options;
  const path = findPage('verifyGame', page);
  const replay = readGameReplay('verifyGame', source, options);
  const outcome = await inTurn(() => play(path, replay, tickRate, timeout));
  if (!outcome.ok) return outcome;

  const { ticks } = replay;
  const { claims } = outcome;
  // A seed claimed for the config or `this.rng` would get round the expected one.
  const kind = [...refuse, ...(seed === undefined ? [] : ['seed' as const])].find((each) => claims[each]);
  if (kind) {
    const message = `The run rests on claims of the kind '${kind}', which are refused: ${claims[kind]?.slice(0, 5).map(describe).join(', ')}`;
    return { ok: false, tick: ticks, lastGoodTick: 0, message };
  }
  const state = outcome.state !== undefined && { state: JSON.parse(outcome.state) };
  return { ok: true, ticks, ...state, registry: JSON.parse(outcome.registry), claims, presses: countPresses(replay) };
}
