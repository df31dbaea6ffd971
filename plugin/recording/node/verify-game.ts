import { realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { badArgument, checkInteger, checkOptions, describe } from '../../checks/arguments.js';
import type { Expected } from '../../simulation/header.js';
import type { GameDesync } from '../format/checker.js';
import { CLAIM_KINDS, type ClaimKind, type Claims, type GameReplay } from '../format/format.js';
import { readGameReplay } from '../format/read-game-replay.js';
import { runInProcess } from './process.js';

export interface VerifyGameOptions extends Expected {
  /** Milliseconds after which the run is stopped and fails; 120,000 by default. */
  timeout?: number;
  /** The kinds of claim that fail a run, such as `['storage']`. */
  refuse?: readonly ClaimKind[];
}

export type GameVerdict = { ok: true; ticks: number; registry: Record<string, unknown>; claims: Claims } | GameDesync;

const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function findPage(page: string): string {
  if (typeof page !== 'string')
    throw badArgument('verifyGame', 'the page must be the path of an index.html', page, false);
  const path = statSync(page, { throwIfNoEntry: false })?.isDirectory() ? join(page, 'index.html') : page;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new RangeError(`verifyGame: there is no page at ${describe(path)}; build the game first`);
  }
  return realpathSync(path);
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
 * Plays a replay from `recordGame` in the deployed game, without a browser, in a process of its own.
 * `ok` proves that this build, given that input and those claims, reaches that registry; not that a person played it.
 * A game that drifts, throws, hangs or lacks a file gives a failed verdict.
 *
 * @example await verifyGame('dist/index.html', submitted, { seed: todaysSeed, gameVersion: '3' })
 * @throws ReplayError if the replay is damaged, too long, or not of the seed, game version or tick rate expected.
 */
export async function verifyGame(
  page: string,
  source: GameReplay | string,
  options: VerifyGameOptions = {},
): Promise<GameVerdict> {
  checkVerifyOptions(options);
  const { timeout = 120_000, refuse = [], tickRate, seed } = options;
  const path = findPage(page);
  const replay = readGameReplay('verifyGame', source, options);
  const outcome = await runInProcess({ page: path, replay: JSON.stringify(replay), tickRate }, timeout);
  if (!outcome.ok) return outcome;

  const { ticks } = replay;
  const { claims } = outcome;
  // A seed claimed for the config or `this.rng` would get round the expected one.
  const kind = [...refuse, ...(seed === undefined ? [] : ['seed' as const])].find((each) => claims[each]);
  if (kind) {
    const message = `The run rests on claims of the kind '${kind}', which are refused: ${claims[kind]?.slice(0, 5).map(describe).join(', ')}`;
    return { ok: false, tick: ticks, lastGoodTick: 0, message };
  }
  return { ok: true, ticks, registry: JSON.parse(outcome.registry), claims };
}
