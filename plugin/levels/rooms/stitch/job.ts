import {
  badArgument,
  checkFunction,
  checkInteger,
  checkOptions,
  checkRange,
  describe,
  isRecord,
} from '../../../common/arguments.js';
import { MAX_SIDE } from '../../../common/map-size.js';
import { compareKeys } from '../../../random/stream.js';
import type { LevelSnapshot, RoomInfo } from '../types.js';

export type Accept = (room: RoomInfo, place: { depth: number; previous: RoomInfo | undefined }) => unknown;

export interface StitchOptions {
  /** From 2 to 1,000. That counts the start, the exit and special rooms, but not halls. */
  rooms: number;
  /** How many rooms of each special kind: `{ shop: 1, treasure: { count: 2, minDepth: 3 } }`. */
  special?: Readonly<Record<string, number | { count?: number; minDepth?: number }>>;
  /** How many rooms the exit is from the start. By default, what suits `rooms` and the set. */
  exitDepth?: number;
  /** How many halls lie in a row on the way to each new room: from 1 to 3 by default. */
  halls?: { min?: number; max?: number };
  /** Locked doors, each with its key: from 0, the default, up to `exitDepth`. */
  locks?: number;
  /** Keys lie only on marks of this type. */
  keysOn?: string;
  /**
   * A room goes only where this returns true. Of two linked rooms the deeper is asked, with the other as `previous`,
   * and at equal depth both are. Halls are looked through, and never asked. It must not draw or change anything.
   *
   * @example accept: (room, { depth, previous }) => room !== previous && room.properties.difficulty <= depth
   */
  accept?: Accept;
  /** Of the unused doors that happen to meet, the share that is linked: 0.25 by default. */
  loopShare?: number;
  /** The most tiles that the level may take. */
  width?: number;
  height?: number;
  /** From `level.snapshot()`. It gives that level again, whatever the other options say. */
  snapshot?: LevelSnapshot;
}

export interface Special {
  /** In lower case. */
  readonly kind: string;
  readonly count: number;
  readonly minDepth: number;
}

/** The options that decide where the rooms go, checked, and in one form. */
export interface Job {
  readonly rooms: number;
  /** In the order of their kinds. */
  readonly specials: readonly Special[];
  readonly exitDepth: number | undefined;
  readonly minHalls: number;
  readonly maxHalls: number;
  readonly locks: number;
  readonly keysOn: string | undefined;
  readonly accept: Accept | undefined;
  readonly width: number;
  readonly height: number;
}

export const CALL = 'stitchRooms';

const MAX_ROOMS = 1000;
const MAX_HALLS = 20;

export const specialCount = (specials: readonly Special[]): number =>
  specials.reduce((sum, { count }) => sum + count, 0);

/** Special rooms are dead ends, so none of them lies on the way to the exit. */
export const greatestDepth = ({ rooms, specials }: Pick<Job, 'rooms' | 'specials'>): number =>
  rooms - 1 - specialCount(specials);

function readSpecials(special: NonNullable<StitchOptions['special']>): Special[] {
  if (!isRecord(special)) throw badArgument(CALL, 'special must be an object such as { shop: 1 }', special, false);
  const specials = Object.entries(special).map(([name, given]) => {
    const rules = isRecord(given) ? given : { count: given ?? 0 };
    checkOptions(`${CALL}: special.${name}`, rules, ['count', 'minDepth']);
    const { count = 1, minDepth = 0 } = rules as Partial<Special>;
    checkInteger(CALL, `the count of ${describe(name)}`, count, 0, MAX_ROOMS);
    checkInteger(CALL, `the minDepth of ${describe(name)}`, minDepth, 0, MAX_ROOMS);
    return { kind: name.toLowerCase(), count, minDepth };
  });
  return specials.filter(({ count }) => count > 0).sort((a, b) => compareKeys(a.kind, b.kind));
}

function readHalls(halls: NonNullable<StitchOptions['halls']>): Pick<Job, 'minHalls' | 'maxHalls'> {
  checkOptions(`${CALL}: halls`, halls, ['min', 'max']);
  // One end that is given moves the other's default out of its way.
  const { min = halls.max === 0 ? 0 : 1, max = Math.max(3, min) } = halls;
  checkInteger(CALL, 'halls.min', min, 0, MAX_HALLS);
  checkInteger(CALL, 'halls.max', max, min, MAX_HALLS);
  return { minHalls: min, maxHalls: max };
}

export function readJob(options: StitchOptions): { job: Job; loopShare: number } {
  checkOptions(CALL, options, [
    'rooms',
    'special',
    'exitDepth',
    'halls',
    'locks',
    'keysOn',
    'accept',
    'loopShare',
    'width',
    'height',
    'snapshot',
  ]);
  const { rooms, special = {}, exitDepth, halls = {}, locks = 0, loopShare = 0.25 } = options;
  const { width = MAX_SIDE, height = MAX_SIDE, keysOn, accept } = options;
  if (accept !== undefined) checkFunction(CALL, 'accept', accept);
  checkInteger(CALL, 'rooms', rooms, 2, MAX_ROOMS);
  checkRange(CALL, 'loopShare', loopShare, 0, 1);
  checkInteger(CALL, 'width', width, 1, MAX_SIDE);
  checkInteger(CALL, 'height', height, 1, MAX_SIDE);

  const specials = readSpecials(special);
  const deepest = greatestDepth({ rooms, specials });
  const least = specialCount(specials) + 2;
  if (deepest < 1)
    throw badArgument(CALL, `the start, the exit and the special rooms need rooms to be ${least} or more`, rooms);
  if (exitDepth !== undefined) checkInteger(CALL, 'exitDepth', exitDepth, 1, deepest);
  checkInteger(CALL, 'locks', locks, 0, exitDepth ?? deepest);
  for (const { kind, minDepth } of specials)
    checkInteger(
      CALL,
      `no room is deeper than the exit, so the minDepth of ${describe(kind)}`,
      minDepth,
      0,
      exitDepth ?? deepest,
    );
  const { minHalls, maxHalls } = readHalls(halls);
  return { job: { rooms, specials, exitDepth, minHalls, maxHalls, locks, keysOn, accept, width, height }, loopShare };
}
