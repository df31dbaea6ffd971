import { checkInteger, checkOptions, describe, isRecord, messageOf } from '../checks/arguments.js';
import { Rng } from '../random/rng.js';
import { canonicalSeed, type Seed } from '../random/seed.js';
import { openStored } from '../random/stored.js';
import { movesIn } from './draw-log.js';
import {
  checksIn,
  MAX_CHECK_EVERY,
  MAX_TICK_RATE,
  REPLAY_VERSION,
  type Replay,
  ReplayError,
  refuseReplay as refuse,
  sealOf,
} from './format.js';
import { InputLog, inputText } from './input-log.js';
import { copyState } from './plain-data.js';
import type { WatchOptions } from './simulation.js';

export interface PlayerOptions extends WatchOptions {
  /** Refuse a replay of any other version of the game, or of none. */
  gameVersion?: string;
  /** Refuse a replay that does not begin at the very start of this seed. */
  seed?: Seed;
  /** Refuse a longer replay; 10,000,000 by default, which is 46 hours at 60 Hz. */
  maxTicks?: number;
}

const DEFAULT_MAX_TICKS = 10_000_000;
const MAX_TEXT_LENGTH = 64 * 2 ** 20;

function checkList(name: string, list: unknown, isElement: (element: unknown) => boolean, length?: number): void {
  if (!Array.isArray(list)) throw refuse(`its ${name} are missing`);
  if (length !== undefined && list.length !== length)
    throw refuse(`it has ${list.length} ${name}, and its ticks need ${length}`);
  const bad = list.findIndex((element) => !isElement(element));
  if (bad !== -1) throw refuse(`${name}[${bad}] is ${describe(list[bad])}`);
}

function checkShape(replay: Replay, maxTicks: number): void {
  const { ticks, checkEvery, streams } = replay;
  if (ticks > maxTicks) throw refuse(`it claims ${describe(ticks)} ticks, and the limit is ${maxTicks}`);
  checkInteger('its header', 'ticks', ticks, 0);
  checkInteger('its header', 'tickRate', replay.tickRate, 1, MAX_TICK_RATE);
  checkInteger('its header', 'checkEvery', checkEvery, 1, MAX_CHECK_EVERY);
  canonicalSeed('its header', replay.seed);

  const isText = (value: unknown): value is string => typeof value === 'string';
  const isRow = (row: unknown): boolean =>
    isText(row) && movesIn(row).every(([index, words]) => index < streams.length && Number.isSafeInteger(words));
  if (replay.gameVersion !== undefined && !isText(replay.gameVersion)) throw refuse('its gameVersion is not text');
  checkList('inputs', replay.inputs, (input) => input !== undefined);
  checkList('holds', replay.holds, (value) => Number.isSafeInteger(value) && (value as number) >= 0);
  checkList('checksums', replay.checksums, isText, checksIn(ticks, checkEvery));
  checkList('streams', streams, isText);
  checkList('draws', replay.draws, isRow, checksIn(ticks, checkEvery));

  if (replay.start !== undefined) {
    if (!isRecord(replay.start)) throw refuse(`its start is ${describe(replay.start)}`);
    if (!new Rng(Rng.fromSnapshot(replay.start.snapshot).seed).equals(new Rng(replay.seed)))
      throw refuse('its start is of another seed');
  }
}

function readInputs({ inputs, holds, ticks }: Replay): InputLog {
  const texts = inputs.map(inputText);
  const log = new InputLog();
  for (let i = 0; i < holds.length; i += 2) {
    if (!(holds[i] < texts.length && holds[i + 1] > 0))
      throw refuse(`holds[${i}] is no pair of an input and its ticks`);
    log.append(texts[holds[i]], holds[i + 1]);
  }
  if (log.ticks !== ticks) throw refuse(`it claims ${ticks} ticks, but has inputs for ${log.ticks}`);
  return log;
}

function checkExpected(replay: Replay, { gameVersion, seed }: PlayerOptions): void {
  if (gameVersion !== undefined && replay.gameVersion !== gameVersion) {
    throw refuse(`it is of game version ${describe(replay.gameVersion)}, and this is ${describe(gameVersion)}`);
  }
  if (seed === undefined) return;
  if (!new Rng(seed).equals(new Rng(replay.seed)))
    throw refuse(`it is of seed ${describe(replay.seed)}, not of ${describe(seed)}`);
  if (replay.start) throw refuse('it begins from a save, not from the start of its seed');
}

/** Checks everything that can be checked without running, in time linear in the replay's size. */
export function readReplay(
  call: string,
  source: unknown,
  options: PlayerOptions,
): { replay: Replay; inputs: InputLog } {
  checkOptions(call, options, ['gameVersion', 'seed', 'maxTicks', 'trace', 'guard']);
  const { maxTicks = DEFAULT_MAX_TICKS } = options;
  checkInteger(call, 'maxTicks', maxTicks, 0);
  if (typeof source === 'string' && source.length > MAX_TEXT_LENGTH)
    throw refuse('it is larger than the limit of 64 MiB');

  const replay = openStored(source, REPLAY_VERSION, refuse) as unknown as Replay;
  let inputs: InputLog;
  try {
    checkShape(replay, maxTicks);
    inputs = readInputs(replay);
    if (sealOf(replay) !== replay.seal) throw refuse('it does not match its seal, so was edited or damaged');
  } catch (error) {
    throw error instanceof ReplayError ? error : refuse(messageOf(error));
  }
  checkExpected(replay, options);
  const { start, checksums, streams, draws } = replay;
  return { replay: { ...replay, ...copyState({ start, checksums, streams, draws }) }, inputs };
}
