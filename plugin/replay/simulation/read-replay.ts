import { checkOptions, describe, isRecord } from '../../common/arguments.js';
import { Rng } from '../../random/rng.js';
import { checksIn, REPLAY_VERSION, type Replay, refuseReplay as refuse, sealOf } from '../format.js';
import {
  checkExpected,
  checkHeader,
  checkList,
  type Expected,
  isSameSeed,
  openReplay,
  refusing,
  SEAL_BROKEN,
} from '../header.js';
import { InputLog, inputText } from '../input-log.js';
import { copyState } from '../plain-data.js';
import { movesIn } from './draw-log.js';
import type { WatchOptions } from './simulation.js';

export interface PlayerOptions extends WatchOptions, Expected {}

function checkShape(replay: Replay): void {
  const { ticks, checkEvery, streams } = replay;
  const isText = (value: unknown): value is string => typeof value === 'string';
  const isRow = (row: unknown): boolean =>
    isText(row) && movesIn(row).every(([index, words]) => index < streams.length && Number.isSafeInteger(words));
  checkList('inputs', replay.inputs, (input) => input !== undefined);
  checkList('holds', replay.holds, (value) => Number.isSafeInteger(value) && (value as number) >= 0);
  checkList('checksums', replay.checksums, isText, checksIn(ticks, checkEvery));
  checkList('streams', streams, isText);
  checkList('draws', replay.draws, isRow, checksIn(ticks, checkEvery));

  if (replay.start !== undefined) {
    if (!isRecord(replay.start)) throw refuse(`its start is ${describe(replay.start)}`);
    if (!isSameSeed(Rng.fromSnapshot(replay.start.snapshot).seed, replay.seed))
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

/** Checks everything that can be checked without running, in time linear in the replay's size. */
export function readReplay(
  call: string,
  source: unknown,
  options: PlayerOptions,
): { replay: Replay; inputs: InputLog } {
  checkOptions(call, options, ['gameVersion', 'seed', 'tickRate', 'maxTicks', 'trace', 'guard']);
  const replay = openReplay(source, false, REPLAY_VERSION) as unknown as Replay;
  checkHeader(call, replay, options);
  const inputs = refusing(() => {
    checkShape(replay);
    const log = readInputs(replay);
    if (sealOf(replay) !== replay.seal) throw refuse(SEAL_BROKEN);
    return log;
  });
  checkExpected(replay, options);
  if (options.seed !== undefined && replay.start) throw refuse('it begins from a save, not from the start of its seed');
  const { start, checksums, streams, draws } = replay;
  return { replay: { ...replay, ...copyState({ start, checksums, streams, draws }) }, inputs };
}
