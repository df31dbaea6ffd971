import { badArgument, checkOptions, describe, isRecord } from '../../../common/arguments.js';
import { MAX_CELLS, MAX_SIDE } from '../../../common/map-size.js';
import { frozenCopy } from '../../../tiles/tiled/properties.js';
import type { Freedom, Properties, Way } from '../types.js';
import { type DoorRules, type Draft, type DraftMark, readDoorRules, readSettings, SETTINGS } from './draft.js';
import type { Report } from './problems.js';
import { cellsIn, DOOR, FLOOR, lineBeyond, OUTSIDE, type Rectangle, Shape, WALL } from './shape.js';

export interface TypedRoom extends Freedom {
  name: string;
  /** `#` is wall, `.` floor, `+` door and a space outside. `<` and `>` mark the start and the exit. All else is floor. */
  rows: string | readonly string[];
  /** `room` by default. `start`, `exit` and `hall` have their own jobs, and any other kind is special. */
  kind?: string;
  /** 1 by default. A room of weight 0 is never used. */
  weight?: number;
  /** The most times that it is used in one level. */
  limit?: number;
  properties?: Properties;
}

/** What other characters stand for. An object is a door. */
export type Legend = Readonly<Record<string, 'wall' | 'floor' | 'door' | 'outside' | { way?: Way; socket?: string }>>;

interface Meaning {
  readonly cell: number;
  readonly door?: DoorRules;
  readonly mark?: string;
  readonly end?: DraftMark['end'];
}

export type Meanings = ReadonlyMap<string, Meaning>;

const CALL = 'RoomSet.parse';
const FIELDS = ['name', 'rows', ...SETTINGS, 'properties'];
const PLAIN_LEGEND: Legend = { '#': 'wall', '.': 'floor', ' ': 'outside', '+': 'door' };
const CELLS: ReadonlyMap<unknown, number> = /* @__PURE__ */ new Map([
  ['wall', WALL],
  ['floor', FLOOR],
  ['outside', OUTSIDE],
]);
const NO_PROPERTIES: Properties = /* @__PURE__ */ Object.freeze({});

function meaningOf(character: string, given: Legend[string]): Meaning {
  const call = `${CALL}: legend[${describe(character)}]`;
  if ([...character].length !== 1) throw badArgument(CALL, 'each key of legend must be one character', character, true);
  const cell = CELLS.get(given);
  if (cell !== undefined) return { cell, mark: cell === OUTSIDE || '#. '.includes(character) ? undefined : character };
  const rules = given === 'door' ? {} : given;
  if (!isRecord(rules)) throw badArgument(call, 'pass "wall", "floor", "door", "outside" or { way, socket }', given);
  checkOptions(call, rules, ['way', 'socket']);
  const door = readDoorRules(rules, (cause) => {
    throw new RangeError(`${call}: ${cause}`);
  });
  return { cell: DOOR, door };
}

export function readLegend(legend: Legend): Meanings {
  if (!isRecord(legend)) throw badArgument(CALL, "legend must be an object such as { '~': 'wall' }", legend, false);
  const entries = Object.entries({ ...PLAIN_LEGEND, ...legend });
  return new Map<string, Meaning>([
    ['<', { cell: FLOOR, mark: '<', end: 'start' }],
    ['>', { cell: FLOOR, mark: '>', end: 'exit' }],
    ...entries.map(([character, given]): [string, Meaning] => [character, meaningOf(character, given)]),
  ]);
}

/** Without the blank lines around them and the indentation that they share. */
function linesOf(rows: string | readonly string[]): string[] {
  const lines = (typeof rows === 'string' ? [rows] : rows.map((row) => row.replace(/\r?\n?$/, '')))
    .join('\n')
    .split(/\r\n?|\n/);
  while (lines.length > 0 && !lines[lines.length - 1].trim()) lines.pop();
  const indents = lines.map((line) => line.search(/\S/));
  const shared = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const first = indents.findIndex((indent) => indent >= 0);
  return lines.slice(first).map((line) => line.slice(shared));
}

/** Door cells that join up and have the same rules make one door. */
function findDoors(shape: Shape, rulesAt: (x: number, y: number) => DoorRules | undefined, report: Report) {
  const doors: (Rectangle & DoorRules)[] = [];
  const taken = new Shape(shape.area);
  let isSound = true;
  shape.forEach((kind, x, y) => {
    const rules = kind === DOOR && !taken.at(x, y) && rulesAt(x, y);
    if (!rules) return;
    const isSame = (cell: { x: number; y: number }): boolean => {
      const other = rulesAt(cell.x, cell.y);
      return other?.socket === rules.socket && other.way === rules.way && !taken.at(cell.x, cell.y);
    };
    const door = { x, y, width: 1, height: 1, ...rules };
    while (isSame({ x: x + door.width, y })) door.width++;
    while (cellsIn(lineBeyond(door, 'down')).every(isSame)) door.height++;
    const stray = (['left', 'right', 'down'] as const).flatMap((side) => cellsIn(lineBeyond(door, side))).find(isSame);
    if (stray) report('the door is not a rectangle: put wall between two doors that meet', stray);
    for (const cell of cellsIn(door)) taken.set(cell.x, cell.y, DOOR);
    doors.push(door);
    isSound &&= !stray;
  });
  return isSound ? doors : undefined;
}

function hasRightFields(room: TypedRoom, report: Report): boolean {
  const { rows, properties = {} } = room;
  for (const field of Object.keys(room).filter((each) => !FIELDS.includes(each)))
    report(`it has the field ${describe(field)}, but the fields are ${FIELDS.join(', ')}`);
  if (!isRecord(properties)) report(`its properties must be an object, but are ${describe(properties)}`);
  const hasRows = typeof rows === 'string' || (Array.isArray(rows) && rows.every((row) => typeof row === 'string'));
  if (!hasRows) report(`its rows must be a text or a list of texts, but are ${describe(rows)}`);
  return hasRows;
}

/** `countCells` is told the room's size before memory is taken for it. */
export function draftOfTyped(
  room: TypedRoom,
  meanings: Meanings,
  freedom: Freedom,
  countCells: (cells: number) => void,
  report: Report,
): Draft | undefined {
  const settings = readSettings(room, freedom, report);
  if (!hasRightFields(room, report)) return undefined;
  const lines = linesOf(room.rows);
  const isTooLong = lines.length > MAX_SIDE || lines.some((line) => line.length > 2 * MAX_SIDE);
  const rows = isTooLong ? [] : lines.map((line) => [...line]);
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (isTooLong || width > MAX_SIDE || width * rows.length > MAX_CELLS) {
    report(`it is too large: a room has at most ${MAX_SIDE} cells a side, and ${MAX_CELLS} in all`);
    return undefined;
  }
  countCells(width * rows.length);

  const shape = new Shape({ x: 0, y: 0, width, height: rows.length });
  const marks: DraftMark[] = [];
  rows.forEach((row, y) => {
    row.forEach((character, x) => {
      const { cell, mark, end }: Meaning = meanings.get(character) ?? { cell: FLOOR, mark: character };
      if (mark === '\t') report('there is a tab: indent all the rows alike, and use spaces for the outside', { x, y });
      if (mark) marks.push({ type: mark, end, name: '', x, y, properties: NO_PROPERTIES });
      shape.set(x, y, cell);
    });
  });
  const doors = findDoors(shape, (x, y) => meanings.get(rows[y]?.[x])?.door, report);
  if (!doors) return undefined;
  if (doors.length === 0) report('it has no door: put a + in its wall');
  return { name: room.name, ...settings, properties: frozenCopy({ ...room.properties }), shape, doors, marks };
}
