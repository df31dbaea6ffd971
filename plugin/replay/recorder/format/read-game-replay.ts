import { checkInteger, describe } from '../../../common/arguments.js';
import { refuseReplay as refuse } from '../../format.js';
import {
  checkExpected,
  checkHeader,
  checkList,
  checkSize,
  type Expected,
  openReplay,
  refusing,
  SEAL_BROKEN,
} from '../../header.js';
import {
  type Channel,
  EVENT_SHAPES,
  GAME_REPLAY_VERSION,
  type GameReplay,
  READ_KINDS,
  replayOfText,
  sealedText,
  sealOfText,
} from './format.js';

export const MAX_EVENT_NUMBER = 1e9;
const MAX_SIZE = 100_000;
const MAX_EVENT_LENGTH = 256;
const MAX_ENTRIES = 5_000_000;
const LAST_DATE = 8.64e15;

const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isWithin = (value: unknown, limit: number): boolean => typeof value === 'number' && Math.abs(value) <= limit;

function isEvent(event: unknown): boolean {
  if (!Array.isArray(event) || event.length > MAX_EVENT_LENGTH) return false;
  const [wait, channel, ...data] = event;
  const limit = channel === 'resize' ? MAX_SIZE : MAX_EVENT_NUMBER;
  const shape = data.map((value) => (isText(value) ? 's' : isWithin(value, limit) ? 'n' : '?')).join('');
  return (
    isCount(wait) &&
    isText(channel) &&
    Object.hasOwn(EVENT_SHAPES, channel) &&
    EVENT_SHAPES[channel as Channel].test(shape)
  );
}

function isRead(read: unknown): boolean {
  if (!Array.isArray(read) || read.length !== 3) return false;
  const [kind, name, changes] = read;
  const isValue = (value: unknown): boolean =>
    kind === 'size'
      ? value === null || isWithin(value, MAX_SIZE) || (isText(value) && /^\d{1,4}(\.\d+)?(%|px)?$/.test(value))
      : value === null || isText(value) || typeof value === 'boolean' || Number.isFinite(value);
  return (
    READ_KINDS.includes(kind) &&
    isText(name) &&
    Array.isArray(changes) &&
    changes.length % 3 === 0 &&
    changes.every((value, i) => (i % 3 === 2 ? isValue(value) : isCount(value)))
  );
}

function isCheck(check: unknown): boolean {
  if (!Array.isArray(check) || check.length > 2) return false;
  const [checksums, changes = []] = check;
  return (
    Array.isArray(checksums) &&
    checksums.every(isText) &&
    Array.isArray(changes) &&
    changes.every((value, i) => isText(value) || (value === null && i % 2 === 1))
  );
}

function checkShape(replay: GameReplay): void {
  const { ticks, events, reads, checks, lastCheck } = replay;
  checkInteger('its header', 'epoch', replay.epoch, -LAST_DATE, LAST_DATE);
  if (!isText(replay.phaser)) throw refuse(`its Phaser version is ${describe(replay.phaser)}`);
  if (replay.version > 1 && replay.checked !== 'scenes' && replay.checked !== 'state')
    throw refuse(`what it checks is ${describe(replay.checked)}`);
  if (replay.version > 1 && !isText(replay.build)) throw refuse(`its build is ${describe(replay.build)}`);
  for (const [name, list] of Object.entries({ events, reads, checks })) {
    if (list?.length > MAX_ENTRIES) throw refuse(`it has more than ${MAX_ENTRIES} ${name}`);
  }
  checkList('events', events, isEvent);
  checkList('reads', reads, isRead);
  checkList('checks', checks, isCheck);
  if (lastCheck !== undefined && !isCheck(lastCheck)) throw refuse(`its lastCheck is ${describe(lastCheck)}`);
  if (events.reduce((tick, [wait]) => tick + wait, 0) > ticks) throw refuse('it has events after its last tick');

  // A replay taken in the middle of a tick lacks that tick's check.
  const needed = Math.floor(ticks / replay.checkEvery) + 1;
  const mayLackOne = ticks % replay.checkEvery === 0 && !lastCheck;
  if (checks.length !== needed && !(mayLackOne && checks.length === needed - 1)) {
    throw refuse(`it has ${checks.length} checks, and its ticks need ${needed}`);
  }
}

/** Checks all that can be checked without running, and gives a copy that holds the format's fields alone. */
export function readGameReplay(call: string, source: unknown, expected: Expected): GameReplay {
  const replay = openReplay(source, true, GAME_REPLAY_VERSION) as unknown as GameReplay;
  checkHeader(call, replay, expected);
  const copy = refusing(() => {
    checkShape(replay);
    const text = sealedText(replay);
    checkSize(text);
    if (sealOfText(text) !== replay.seal) throw refuse(SEAL_BROKEN);
    return replayOfText(text, replay.seal);
  });
  checkExpected(copy, expected);
  return copy;
}
