import { describe } from '../../../common/arguments.js';
import type { Point } from '../../../common/math/point.js';
import type { MapObject, Property, TiledMap, TileUse } from '../../../tiles/tiled/model.js';
import type { Freedom, Properties, Way } from '../types.js';
import type { Report } from './problems.js';
import type { Rectangle, Shape } from './shape.js';

export interface DoorRules {
  readonly way?: Way;
  /** Empty if it has none. */
  readonly socket: string;
}

export interface DraftMark extends Point {
  readonly type: string;
  /** If it marks the start or the exit. */
  readonly end?: 'start' | 'exit';
  readonly name: string;
  readonly properties: Readonly<Properties>;
  /** Those of its properties that each level has its own value for. */
  readonly references?: readonly Property[];
  readonly hasLostTile?: boolean;
}

export interface Settings {
  readonly kind: string;
  readonly weight: number;
  readonly limit: number;
  readonly freedom: Freedom;
}

/** What `toTiled` needs of a room that was drawn. */
export interface TiledSource {
  readonly map: TiledMap;
  /** The cells that have a wall's tile, doors or not. */
  readonly paintedWalls: Shape;
  /** All but the doors, in the order of their layers. */
  readonly objects: readonly MapObject[];
  /** The tiles in sight that lie beyond the stated size of their image, each with a text that says where it is. */
  readonly unsureTiles: ReadonlyMap<TileUse, string>;
}

/** A room as it was typed or drawn, in the editor's cells. Its doors and its floor are not checked yet. */
export interface Draft extends Settings {
  readonly name: string;
  readonly properties: Readonly<Properties>;
  readonly shape: Shape;
  readonly doors: readonly (Rectangle & DoorRules)[];
  readonly marks: readonly DraftMark[];
  readonly tiled?: TiledSource;
}

export const USUAL_KINDS: readonly string[] = ['room', 'start', 'exit', 'hall'];

const MAX_WEIGHT = 1e9;

/** Tiled makes a new property text, so numbers often come as text. */
const asNumber = (value: unknown): unknown => (typeof value === 'string' && value.trim() ? Number(value) : value);
const isUnset = (value: unknown): boolean => value === undefined || value === null || value === '';

export const FREEDOMS = ['mayFlipX', 'mayFlipY', 'mayRotate'] as const;
export const SETTINGS = ['kind', 'weight', 'limit', ...FREEDOMS] as const;

type GivenSettings = Partial<Record<(typeof SETTINGS)[number], unknown>>;

function readFreedom(given: GivenSettings, usual: Freedom, report: Report): Freedom {
  const freedom = { ...usual };
  for (const name of FREEDOMS.filter((each) => !isUnset(given[each]))) {
    const text = String(given[name]).trim().toLowerCase();
    if (text !== 'true' && text !== 'false')
      report(`its ${name} must be true or false, but is ${describe(given[name])}`);
    freedom[name] = text === 'true';
  }
  return freedom;
}

export function readSettings(given: GivenSettings, usualFreedom: Freedom, report: Report): Settings {
  const kind = isUnset(given.kind) ? 'room' : given.kind;
  const weight = isUnset(given.weight) ? 1 : asNumber(given.weight);
  const limit = isUnset(given.limit) ? Number.POSITIVE_INFINITY : asNumber(given.limit);
  if (typeof kind !== 'string') report(`its kind must be a name, but is ${describe(kind)}`);
  if (!(typeof weight === 'number' && weight >= 0 && weight <= MAX_WEIGHT))
    report(`its weight must be a number from 0 to ${MAX_WEIGHT}, but is ${describe(given.weight)}`);
  if (!(typeof limit === 'number' && limit >= 0 && Math.floor(limit) === limit))
    report(`its limit must be a whole number, 0 or more, but is ${describe(given.limit)}`);
  const name = String(kind).trim();
  const usual = USUAL_KINDS.find((each) => each === name.toLowerCase());
  return {
    kind: usual ?? name,
    weight: weight as number,
    limit: limit as number,
    freedom: readFreedom(given, usualFreedom, report),
  };
}

export function readDoorRules({ way, socket }: { way?: unknown; socket?: unknown }, report: Report): DoorRules {
  const direction = isUnset(way) ? undefined : String(way).trim().toLowerCase();
  if (direction !== undefined && direction !== 'in' && direction !== 'out')
    report(`a door's way must be "in" or "out", or be left out, but is ${describe(way)}`);
  if (!isUnset(socket) && typeof socket === 'object')
    report(`a door's socket must be a name, but is ${describe(socket)}`);
  return { way: direction as Way | undefined, socket: isUnset(socket) ? '' : String(socket).trim() };
}
