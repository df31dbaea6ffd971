import { describe } from '../../../common/arguments.js';
import type { Door } from './doors.js';
import {
  type DoorGroups,
  type DoorOf,
  doorsByJoint,
  doorsFit,
  jointOf,
  offsetOf,
  overlapOf,
  touchOf,
  waysAgree,
} from './fit.js';
import { strandedRooms } from './islands.js';
import { cellText, placeText } from './problems.js';
import { OUTSIDE, SIDES } from './shape.js';
import { asDrawn, formsOf, inEditor, isUsable, type Template } from './template.js';

/** So many doors are tried on one door, so that a huge set is still checked quickly. */
const MOST_TRIED = 200;

const isDeadEnd = ({ kind }: Template): boolean => kind !== 'room' && kind !== 'hall' && kind !== 'start';

function canBeNeighbours(a: Template, b: Template): boolean {
  if (a.info === b.info && a.limit < 2) return false;
  return !(isDeadEnd(a) && isDeadEnd(b)) && !(a.kind === 'start' && b.kind === 'start');
}

const socketText = ({ socket }: Door): string => (socket ? `the socket ${describe(socket)}` : 'no socket');

/** Why two doors that face each other do not fit. */
function obstacle(ours: DoorOf, theirs: DoorOf): string {
  const [a, b] = [ours.door, theirs.door];
  if (a.span !== b.span) return `that door is ${b.span} wide, and this one ${a.span}`;
  if (a.socket !== b.socket) return `that door has ${socketText(b)}, and this one ${socketText(a)}`;
  if (!waysAgree(a, b)) return `both have the way "${a.way}"`;
  const { x, y } = offsetOf(a, b);
  const overlap = overlapOf(ours.template, theirs.template, x, y);
  const cell = overlap ?? touchOf(ours.template, theirs.template, x, y) ?? a;
  const here = `this room's ${cellText(inEditor(ours.template, cell))}`;
  if (overlap) return `that room would overlap ${here}`;
  return `that room's floor would touch ${here}. A door must cover the whole of an open side`;
}

function nearestMiss(ours: DoorOf, groups: DoorGroups): string {
  const { side, span, socket } = ours.door;
  const facing = SIDES[side].opposite;
  const distance = ({ door }: DoorOf): number => Math.abs(door.span - span) + (door.socket === socket ? 0 : 0.5);
  let nearest: DoorOf | undefined;
  for (const group of groups.values()) {
    const other = group[0].door.side === facing && group.find((each) => canBeNeighbours(ours.template, each.template));
    if (other && (!nearest || distance(other) < distance(nearest))) nearest = other;
  }
  if (!nearest) return `It faces ${side}, and no room that it could lead to has a door that faces ${facing}`;
  const drawn = asDrawn(nearest.template);
  const place = placeText(drawn.name, inEditor(drawn, drawn.doors[nearest.template.doors.indexOf(nearest.door)]));
  return `The nearest miss is in ${place}: ${obstacle(ours, nearest)}`;
}

function hasFit(ours: DoorOf, groups: DoorGroups): boolean {
  let tried = 0;
  const fits = (theirs: DoorOf): boolean =>
    canBeNeighbours(ours.template, theirs.template) &&
    waysAgree(ours.door, theirs.door) &&
    (tried++ === MOST_TRIED || doorsFit(ours, theirs));
  return groups.get(jointOf(ours.door, true))?.some(fits) ?? false;
}

/** A warning for each door of `checked` that no door of `groups` fits, in any form. */
export function* unfitDoors(checked: readonly Template[], groups: DoorGroups): Generator<string> {
  for (const template of checked) {
    for (const [i, door] of template.doors.entries()) {
      if (formsOf(template).some((form) => hasFit({ template: form, door: form.doors[i] }, groups))) continue;
      yield `${placeText(template.name, inEditor(template, door))}: no door fits this door. ${nearestMiss({ template, door }, groups)}`;
    }
  }
}

export const fitsNothing = (template: Template, groups: DoorGroups): boolean =>
  [...unfitDoors([template], groups)].length === template.doors.length;

function* warningsOfRoom(template: Template): Generator<string> {
  const { name, kind, doors, marks, shape, tiled } = template;
  if (tiled?.map.class && kind === 'room' && !tiled.map.properties.some((each) => /^kind$/i.test(each.name)))
    yield `${placeText(name)}: it has the class ${describe(tiled.map.class)} but no kind. Tiled does not save a class's defaults, so set the property, or export with "Resolve object types and properties" in Preferences`;
  for (const [{ tileset }, place] of tiled?.unsureTiles ?? [])
    yield `${placeText(name)}: ${place}, which is beyond the end of the tileset ${describe(tileset.name)}. If its image has grown, save the tileset again`;
  if (kind === 'hall' && doors.length < 2)
    yield `${placeText(name, inEditor(template, doors[0]))}: this is the hall's only door, so the hall is never used`;
  for (const mark of marks) {
    const object = (): string =>
      `${placeText(name, inEditor(template, mark))}: the object ${describe(mark.name || mark.type)}`;
    if (shape.at(mark.x, mark.y) === OUTSIDE) yield `${object()} lies outside the room`;
    if (mark.hasLostTile) yield `${object()} has a tile that is in none of the tilesets`;
  }
}

function* strandedWarnings(usable: readonly Template[], groups: DoorGroups): Generator<string> {
  for (const [island, cause] of strandedRooms(usable, groups)) {
    // A start that fits nothing would strand all the others.
    if (2 * island.length > usable.length) continue;
    for (const template of island)
      if (!fitsNothing(template, groups))
        yield `${placeText(template.name)}: its doors ${cause}. Check their widths and sockets`;
  }
}

export function warningsOf(templates: readonly Template[]): string[] {
  const usable = templates.filter(isUsable);
  const groups = doorsByJoint(usable);
  return [
    ...usable.flatMap((template) => [...warningsOfRoom(template)]),
    ...unfitDoors(usable, groups),
    ...strandedWarnings(usable, groups),
  ];
}
