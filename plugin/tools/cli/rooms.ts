import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { printable } from '../../common/printable.js';
import { RoomSet } from '../../levels/rooms/room-set.js';
import { USUAL_KINDS } from '../../levels/rooms/set/draft.js';
import { RoomError } from '../../levels/rooms/set/problems.js';
import { readConventions } from '../../levels/rooms/set/read-sources.js';
import { readJob, type StitchOptions } from '../../levels/rooms/stitch/job.js';
import { stitchRooms } from '../../levels/rooms/stitch-rooms.js';
import type { RoomInfo, StitchedLevel } from '../../levels/rooms/types.js';
import { Rng } from '../../random/rng.js';
import { MAX_CHARACTERS } from '../../tiles/tiled/parse.js';
import { causeOf } from '../read-loot-file.js';
import { type Command, checkUsage, reasonOf, UsageError } from './command.js';
import { ROOMS_FLAGS, type RoomsFlags, readRoomOptions, readStitchOptions } from './rooms-flags.js';
import { alignColumns, printError, printJson } from './terminal.js';

/** Writes a level for Tiled. `read` is the files that it was made from, by their full paths. */
function writeLevel(level: StitchedLevel, file: string, read: ReadonlySet<string>): void {
  if (read.has(resolve(file))) throw new Error('it is one of the files that were read, so it is left as it is');
  const map = level.toTiled();
  const withImages = [...map.layers, ...map.tilesets, ...map.tilesets.flatMap(({ tiles = [] }) => tiles)];
  for (const each of withImages) {
    if (each.image && !/^\w{2,}:/.test(each.image))
      each.image = relative(dirname(file), each.image).replaceAll('\\', '/');
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(map)}\n`);
}

const MOST_SEEDS = 1000;
const MOST_ROOMS_IN_ALL = 24_000;

/** Fewer large levels show as much of each room. */
const seedsFor = ({ rooms }: StitchOptions): number => Math.min(MOST_SEEDS, Math.floor(MOST_ROOMS_IN_ALL / rooms));

interface Usage extends Pick<RoomInfo, 'name' | 'kind'> {
  /** How many of the levels have it, and how many times it is used in all. */
  levels: number;
  uses: number;
}

interface Report {
  problems: string[];
  warnings: readonly string[];
  seeds?: number;
  rooms?: Usage[];
  /** The rows of the level of `--seed`. */
  level?: string[];
}

function readText(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_CHARACTERS) throw new Error(`it is larger than the limit of ${MAX_CHARACTERS} bytes`);
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new Error(causeOf(error));
  }
}

function countUses(set: RoomSet, options: StitchOptions): Usage[] {
  const usages = new Map(set.rooms.map(({ name, kind }) => [name, { name, kind, levels: 0, uses: 0 }]));
  for (let seed = 0; seed < seedsFor(options); seed++) {
    const used = stitchRooms(new Rng(seed), set, options).rooms.map(({ name }) => usages.get(name) as Usage);
    for (const usage of used) usage.uses++;
    for (const usage of new Set(used)) usage.levels++;
  }
  return [...usages.values()];
}

function makeReport(files: string[], options: StitchOptions, flags: RoomsFlags): Report {
  const { seed, out } = flags;
  const report: Report = { problems: [], warnings: [] };
  const opened = new Set<string>();
  const read = (path: string): string => {
    opened.add(resolve(path));
    return readText(path);
  };
  let doing = '';
  try {
    const set = RoomSet.parse(files, { read, ...readRoomOptions(flags) });
    report.warnings = set.warnings;
    Object.assign(report, { rooms: countUses(set, options), seeds: seedsFor(options) });
    if (seed === undefined && out === undefined) return report;
    const level = stitchRooms(new Rng(seed ?? 0), set, options);
    report.level = String(level).split('\n');
    doing = `${out}: `;
    if (out !== undefined) writeLevel(level, out, opened);
  } catch (error) {
    report.problems.push(...(error instanceof RoomError ? error.problems : [doing + reasonOf(causeOf(error))]));
  }
  return report;
}

/** A room of a special kind is only used when the options ask for that kind. */
function nameOfUnused({ name, kind }: Usage, { special = {} }: StitchOptions): string {
  const isAskedFor = [...USUAL_KINDS, ...Object.keys(special)].some(
    (each) => each.toLowerCase() === kind.toLowerCase(),
  );
  return printable(isAskedFor ? name : `${name} (needs --special ${kind})`);
}

function printUses(usages: readonly Usage[], options: StitchOptions): void {
  const seeds = seedsFor(options);
  const rows = usages.map(({ name, kind, levels, uses }) => [
    printable(name),
    `${((100 * levels) / seeds).toFixed(1)}%`,
    (uses / seeds).toFixed(2),
    printable(kind),
  ]);
  console.log(alignColumns([['Room', `Of ${seeds} levels`, 'Uses a level', 'Kind'], ...rows]).join('\n'));
  const unused = usages.filter(({ uses }) => uses === 0).map((usage) => nameOfUnused(usage, options));
  if (unused.length > 0) console.log(`\nNever used: ${unused.join(', ')}`);
}

function checkRooms(files: string[], flags: RoomsFlags): boolean {
  const options = readStitchOptions(flags);
  checkUsage(() => readJob(options));
  checkUsage(() => readConventions('rooms', flags));
  checkUsage(() => new Rng(flags.seed ?? 0));
  if (flags.out !== undefined && !/\.(tmj|json)$/i.test(flags.out))
    throw new UsageError("--out writes Tiled's JSON, so the name must end in .tmj or .json");

  const report = makeReport(files, options, flags);
  for (const warning of report.warnings) printError(`warning: ${warning}`);
  for (const problem of report.problems) printError(problem);
  if (flags.json) printJson(report);
  else {
    if (report.rooms) printUses(report.rooms, options);
    if (report.level) console.log(`\n${report.level.join('\n')}`);
  }
  return report.problems.length === 0 && !(flags.strict && report.warnings.length > 0);
}

export const rooms: Command<typeof ROOMS_FLAGS> = {
  operands: 'MAP...',
  summary: 'Lists the problems of hand-made rooms, and how often each is used over up to 1,000 seeds.',
  flags: ROOMS_FLAGS,
  run: checkRooms,
};
