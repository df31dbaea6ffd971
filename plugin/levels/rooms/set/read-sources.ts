import { badArgument, checkBoolean, checkFunction, checkOptions, isRecord } from '../../../common/arguments.js';
import { compareKeys } from '../../../random/stream.js';
import { inFile, type ReadFile, TiledFiles } from '../../../tiles/tiled/files.js';
import { TiledError } from '../../../tiles/tiled/nodes.js';
import { pathFrom } from '../../../tiles/tiled/paths.js';
import type { Freedom } from '../types.js';
import { commonest } from './commonest.js';
import { type Conventions, plain } from './conventions.js';
import { type Draft, FREEDOMS } from './draft.js';
import { draftOfMap } from './drawn-room.js';
import { obstaclesToForms } from './misplaced-art.js';
import { placeText, type Report, RoomError } from './problems.js';
import { type RoomInFile, roomsIn } from './room-files.js';
import { type Template, templateOf } from './template.js';
import { draftOfTyped, type Legend, readLegend, type TypedRoom } from './typed-room.js';

/** A typed room, or the path of a Tiled map or world, or of an LDtk project. */
export type RoomSource = TypedRoom | string;

export interface TiledRoomOptions extends Freedom {
  /** The names of the layers, tile properties or IntGrid values that make wall: `walls` and `collides` by default. */
  walls?: string | readonly string[];
  /** The class of the objects, or the name of the entities or IntGrid cells, that are doors: `door` by default. */
  doors?: string;
  /** No cell of a map is outside, for rooms whose air has no tiles. */
  rectangular?: boolean;
}

export interface RoomSetOptions extends TiledRoomOptions {
  /** For typed rooms: `{ '~': 'wall', v: { way: 'in' } }`. */
  legend?: Legend;
  /** Gives a file's text or its parsed JSON. It is asked for each file that the sources lead to, except images. */
  read?: ReadFile;
}

export const ROOM_OPTIONS = ['walls', 'doors', 'rectangular', ...FREEDOMS] as const;

export const roomOptionsIn = (config: TiledRoomOptions): TiledRoomOptions =>
  Object.fromEntries(ROOM_OPTIONS.map((name) => [name, config[name]]));

const CALL = 'RoomSet.parse';
const MAX_ROOMS = 5000;
const FILE_CONTENTS = /\n|^\s*(<\?xml|<map\b|\{\s*")/;

const isName = (name: unknown): name is string => typeof name === 'string' && name.trim() !== '';

export function readConventions(call: string, options: TiledRoomOptions): Conventions {
  const { walls = ['walls', 'collides'], doors = 'door', rectangular = false } = options;
  const names = [walls].flat();
  if (names.length === 0 || !names.every(isName))
    throw badArgument(call, 'walls must be a name or a list of names', walls, false);
  if (!isName(doors)) throw badArgument(call, 'doors must be the name of a class', doors, false);
  checkBoolean(call, 'rectangular', rectangular);
  for (const name of FREEDOMS) checkBoolean(call, name, options[name] ?? false);
  const { mayFlipX, mayFlipY, mayRotate } = options;
  return { walls: names.map(plain), doors: plain(doors), rectangular, freedom: { mayFlipX, mayFlipY, mayRotate } };
}

function checkCount(sources: readonly unknown[]): void {
  if (sources.length > MAX_ROOMS)
    throw new RoomError([`a set may have at most ${MAX_ROOMS} rooms, but this one has ${sources.length}`]);
}

function checkSources(sources: readonly RoomSource[], read: ReadFile | undefined): void {
  if (sources.length === 0) throw badArgument(CALL, 'pass at least one room', sources, true);
  checkCount(sources);
  for (const source of sources) {
    const isPath = isName(source) && !FILE_CONTENTS.test(source);
    if (!isPath && !(isRecord(source) && isName(source.name)))
      throw badArgument(
        CALL,
        'a source must be { name, rows }, or the path of a Tiled map or world, or of an LDtk project',
        source,
        false,
      );
    if (isPath && source.startsWith('data:'))
      throw badArgument(
        CALL,
        'a map must not be inlined, as it needs its name and folder: keep it in public/',
        source,
        true,
      );
    if (isPath) checkFunction(CALL, 'to open a path, the option read', read);
  }
}

interface Named {
  readonly name: string;
  readonly typed?: TypedRoom;
  readonly drawn?: RoomInFile;
}

function namesakes(...rooms: Named[]): string {
  const paths = rooms.flatMap(({ drawn }) => (drawn ? JSON.stringify(pathFrom('', drawn.path)) : []));
  return `${placeText(rooms[0].name)}: two rooms have this name${paths.length > 0 ? `: see ${paths.join(' and ')}` : ''}`;
}

/** The rooms of all the sources, in the order of their names. */
export function readSources(given: RoomSource | readonly RoomSource[], options: RoomSetOptions): Template[] {
  checkOptions(CALL, options, ['legend', 'read', ...ROOM_OPTIONS]);
  const sources = [given].flat() as RoomSource[];
  checkSources(sources, options.read);
  const meanings = readLegend(options.legend ?? {});
  const conventions = readConventions(CALL, options);
  const files = new TiledFiles(options.read as ReadFile);
  const problems: string[] = [];

  function attempt<T>(prefix: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TiledError)) throw error;
      problems.push(prefix + error.message);
      return undefined;
    }
  }

  function draftOf({ name, typed, drawn }: Named, report: Report): Draft | undefined {
    if (drawn) return inFile(drawn.path, () => draftOfMap(name, drawn.open(), files, conventions, report));
    return draftOfTyped(typed as TypedRoom, meanings, conventions.freedom, (cells) => files.countCells(cells), report);
  }

  function read(room: Named): Template | undefined {
    const report: Report = (cause, cell) => problems.push(`${placeText(room.name, cell)}: ${cause}`);
    const known = problems.length;
    const draft = attempt(`${placeText(room.name)}: `, () => draftOf(room, report));
    for (const cause of draft ? obstaclesToForms(draft, draft.freedom) : []) report(cause);
    const template = draft && templateOf(draft, report);
    const isLeftOut = room.drawn?.isUnfinished && problems.splice(known).length > 0;
    return isLeftOut ? undefined : template;
  }

  const rooms = sources.flatMap((source): Named[] => {
    if (typeof source !== 'string') return [{ name: source.name, typed: source }];
    return (attempt('', () => roomsIn(files, source, conventions)) ?? []).map((drawn) => ({ name: drawn.name, drawn }));
  });
  checkCount(rooms);
  rooms.sort((a, b) => compareKeys(a.name, b.name));

  const templates = rooms.flatMap((room, i) => {
    if (rooms[i - 1]?.name === room.name) problems.push(namesakes(rooms[i - 1], room));
    return read(room) ?? [];
  });
  problems.push(...oddTileSizes(templates));
  if (problems.length > 0) throw new RoomError(problems);
  return templates;
}

/** Blames the rooms whose tiles differ from those of most rooms. */
function oddTileSizes(templates: readonly Template[]): string[] {
  const drawn = templates.flatMap(({ name, tiled }) =>
    tiled ? { name, size: `${tiled.map.tilewidth} by ${tiled.map.tileheight}` } : [],
  );
  const usual = commonest(drawn, ({ size }) => size);
  return drawn
    .filter(({ size }) => size !== usual?.size)
    .map(
      ({ name, size }) =>
        `${placeText(name)}: its tiles are ${size} pixels, but those of ${placeText(usual?.name ?? '')} are ${usual?.size}`,
    );
}
