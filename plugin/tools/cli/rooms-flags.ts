import { describe } from '../../common/arguments.js';
import type { StitchOptions } from '../../levels/rooms/stitch/job.js';
import { UsageError } from './terminal.js';

export interface RoomsFlags {
  rooms?: string;
  special?: string[];
  'exit-depth'?: string;
  halls?: string;
  locks?: string;
  'loop-share'?: string;
  width?: string;
  height?: string;
  walls?: string[];
  doors?: string;
  rectangular?: boolean;
  seed?: string;
  out?: string;
  strict?: boolean;
  json?: boolean;
}

function readNumber(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new UsageError(`--${flag} takes a number, but got ${describe(text)}`);
  return text === undefined ? undefined : Number(text);
}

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
    loopShare: readNumber('loop-share', flags['loop-share']),
    width: readNumber('width', flags.width),
    height: readNumber('height', flags.height),
  };
}
