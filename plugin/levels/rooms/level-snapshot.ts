import { describe } from '../../common/arguments.js';
import { MAX_SIDE } from '../../common/map-size.js';
import { hash, pushText } from '../../random/hash.js';
import { refuseSnapshot as refuse } from '../../random/snapshot.js';
import { openStored } from '../../random/stored.js';
import type { Arrangement, NumberedRoom } from './arrangement.js';
import { FREEDOMS } from './set/draft.js';
import { FORMS } from './set/form.js';
import { obstaclesToForms } from './set/misplaced-art.js';
import { asDrawn, inForm, type Template } from './set/template.js';
import type { Form, LevelSnapshot } from './types.js';

const VERSION = 1;
/** Far above the rooms and halls that a level can have, and above any coordinate. */
const MOST = 16 * MAX_SIDE;
/** How many numbers come before a room's links. */
const BEFORE_LINKS = 6;
const DAMAGED = "it is no level's snapshot, or was edited or damaged";
const CURE = 'Keep the old room under its name, with a weight of 0, or make a new level';

const outlines: WeakMap<Template, number> = /* @__PURE__ */ new WeakMap();

/** A hash of a room's walls and doors. Snapshots hold it, so it must never change. */
function outlineOf(template: Template): number {
  let outline = outlines.get(template);
  if (outline === undefined) {
    const words = [template.width, template.height];
    template.shape.forEach((kind) => {
      words.push(kind);
    });
    for (const { x, y, width, height, side, way = '' } of template.doors) {
      words.push(x, y, width, height);
      pushText(words, side + way);
    }
    outline = hash(words)[0] >>> 0;
    outlines.set(template, outline);
  }
  return outline;
}

/** @throws SnapshotError if the fields are not of the right kinds. */
function checkOf({ names, outlines, rooms, locks, ends }: Omit<LevelSnapshot, 'check'>): number {
  const isList = (list: unknown): boolean => Array.isArray(list) && list.length <= MOST;
  if (![names, rooms, locks].every(isList) || !names.every((name) => typeof name === 'string')) throw refuse(DAMAGED);
  const words: number[] = [rooms.length];
  for (const name of names) pushText(words, name);
  for (const row of [outlines, ends, ...rooms, ...locks]) {
    if (!isList(row)) throw refuse(DAMAGED);
    words.push(row.length);
    for (const number of row) {
      if (number !== number >>> 0 || (number > MOST && row !== outlines)) throw refuse(DAMAGED);
      words.push(number);
    }
  }
  return hash(words)[0] >>> 0;
}

export function snapshotOf({ rooms, locks, start, exit }: Arrangement): LevelSnapshot {
  const used = [...new Set(rooms.map(({ template }) => asDrawn(template)))];
  const numbers = new Map(used.map((template, i) => [template, i]));
  const fields = {
    version: VERSION,
    names: used.map(({ name }) => name),
    outlines: used.map(outlineOf),
    rooms: rooms.map(({ template, x, y, depth, zone, links, linkedDoors }) => [
      ...[numbers.get(asDrawn(template)) as number, x, y, depth, zone, FORMS.indexOf(template.form)],
      ...links.flatMap((to, i) => [template.doors.indexOf(linkedDoors[i]), to]),
    ]),
    locks: locks.map(({ room, door, key }) => [room, rooms[room].template.doors.indexOf(door), key.x, key.y]),
    ends: [start.x, start.y, exit.x, exit.y],
  };
  return { ...fields, check: checkOf(fields) };
}

function findTemplate(byName: ReadonlyMap<string, Template>, name: string, outline: number): Template {
  const template = byName.get(name);
  if (!template) throw refuse(`the room ${describe(name)} is no longer in the set. ${CURE}`);
  if (outlineOf(template) !== outline)
    throw refuse(`the walls or doors of the room ${describe(name)} have changed. ${CURE}`);
  return template;
}

/** The room need not allow that form any more, as long as its art can take it. */
function findForm(drawn: Template, form: Form): Template {
  const needed = { mayFlipX: form.flipX, mayFlipY: form.flipY, mayRotate: form.angle !== 0 };
  const isAllowed = FREEDOMS.every((name) => !needed[name] || drawn.freedom[name]);
  if (!isAllowed && obstaclesToForms(drawn, needed).length > 0)
    throw refuse(`the art of the room ${describe(drawn.name)} can no longer be mirrored or turned. ${CURE}`);
  return inForm(drawn, form);
}

function itemOf<T>(list: readonly T[], index: number): T {
  if (!(index in list)) throw refuse(DAMAGED);
  return list[index];
}

export function arrangementFrom(source: unknown, byName: ReadonlyMap<string, Template>): Arrangement {
  const snapshot = openStored(source, VERSION, refuse) as unknown as LevelSnapshot;
  if (checkOf(snapshot) !== snapshot.check || snapshot.rooms.length < 2) throw refuse(DAMAGED);
  const templates = snapshot.names.map((name, i) => findTemplate(byName, name, snapshot.outlines[i]));
  const rooms = snapshot.rooms.map((row): NumberedRoom => {
    const template = findForm(itemOf(templates, row[0]), itemOf(FORMS, row[5]));
    const [linkedDoors, links]: [Template['doors'][number][], number[]] = [[], []];
    for (let i = BEFORE_LINKS; i < row.length; i += 2) {
      itemOf(snapshot.rooms, row[i + 1]);
      linkedDoors.push(itemOf(template.doors, row[i]));
      links.push(row[i + 1]);
    }
    return { template, x: row[1], y: row[2], linkedDoors, links, depth: row[3], zone: row[4] };
  });
  const locks = snapshot.locks.map(([room, door, x, y]) => ({
    room,
    door: itemOf(itemOf(rooms, room).template.doors, door),
    key: { x, y },
  }));
  const [startX, startY, exitX, exitY] = snapshot.ends;
  return { rooms, locks, start: { x: startX, y: startY }, exit: { x: exitX, y: exitY } };
}
