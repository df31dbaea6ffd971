import { describe } from '../../common/arguments.js';
import type { TiledRoomOptions } from '../../levels/rooms/set/read-sources.js';
import type { StitchOptions } from '../../levels/rooms/stitch/job.js';
import { type Flags, type FlagTable, readNumber, UsageError } from './command.js';

export const ROOMS_FLAGS = {
  rooms: { takes: 'N', help: 'the rooms of a level; 12 by default' },
  special: {
    takes: 'KIND=N',
    multiple: true,
    help: 'special rooms, such as --special shop=1; treasure=2:3 gives them a least depth of 3',
  },
  'exit-depth': { takes: 'N', help: 'how many rooms the exit is from the start' },
  halls: { takes: 'MIN..MAX', help: 'the halls in a row; 1..3 by default' },
  locks: { takes: 'N', help: 'locked doors' },
  'keys-on': { takes: 'TYPE', help: 'the type of the marks that keys lie on' },
  'loop-share': { takes: 'SHARE', help: 'the share of the possible loops that are made; 0.25 by default' },
  width: { takes: 'N', help: 'the most tiles that a level may take across' },
  height: { takes: 'N', help: 'and down' },
  walls: {
    takes: 'NAME',
    multiple: true,
    help: 'a layer, tile property or IntGrid value that makes wall; walls and collides by default',
  },
  doors: { takes: 'CLASS', help: 'the class of the door objects, or their name in LDtk; door by default' },
  rectangular: { help: 'no cell of a map is outside' },
  'may-flip-x': { help: 'rooms may be mirrored from left to right, unless they say otherwise' },
  'may-flip-y': { help: 'from top to bottom' },
  'may-rotate': { help: 'or turned' },
  seed: { takes: 'SEED', help: 'print the level of this seed as text' },
  out: { takes: 'FILE', help: 'write that level for Tiled, as a .tmj file' },
  strict: { help: 'fail on a warning too' },
  json: { help: 'print the report as JSON' },
} as const satisfies FlagTable;

export type RoomsFlags = Flags<typeof ROOMS_FLAGS>;

function readSpecial(setting: string): [string, { count: number; minDepth: number }] {
  const [, kind, count = '1', minDepth = '0'] = /^([^=]+)(?:=(\d+)(?::(\d+))?)?$/.exec(setting) ?? [];
  if (!kind) throw new UsageError(`--special takes KIND=COUNT or KIND=COUNT:MIN_DEPTH, but got ${describe(setting)}`);
  return [kind, { count: Number(count), minDepth: Number(minDepth) }];
}

function readHalls(text: string | undefined): StitchOptions['halls'] {
  if (text === undefined) return undefined;
  const [, min, max = min] = /^(\d+)(?:(?:\.\.|-)(\d+))?$/.exec(text) ?? [];
  if (!min) throw new UsageError(`--halls takes a number or a range, such as 1..3, but got ${describe(text)}`);
  return { min: Number(min), max: Number(max) };
}

export function readStitchOptions(flags: RoomsFlags): StitchOptions {
  return {
    rooms: readNumber('rooms', flags.rooms) ?? 12,
    special: Object.fromEntries(flags.special?.map(readSpecial) ?? []),
    exitDepth: readNumber('exit-depth', flags['exit-depth']),
    halls: readHalls(flags.halls),
    locks: readNumber('locks', flags.locks),
    keysOn: flags['keys-on'],
    loopShare: readNumber('loop-share', flags['loop-share']),
    width: readNumber('width', flags.width),
    height: readNumber('height', flags.height),
  };
}

export function readRoomOptions(flags: RoomsFlags): TiledRoomOptions {
  const { walls, doors, rectangular } = flags;
  return {
    walls,
    doors,
    rectangular,
    mayFlipX: flags['may-flip-x'],
    mayFlipY: flags['may-flip-y'],
    mayRotate: flags['may-rotate'],
  };
}
