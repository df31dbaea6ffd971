import { badArgument, listOf } from '../../../common/arguments.js';
import { asObject } from '../../../tiles/tiled/properties.js';
import type { PlacedRoom } from '../arrangement.js';
import { firstObjectIds, relocator } from '../art/references.js';
import type { Mark } from '../types.js';

export function marksOf(rooms: readonly PlacedRoom[]): Mark[] {
  const marks: Mark[] = [];
  const firstIds = firstObjectIds(rooms);
  rooms.forEach((corner, room) => {
    for (const { type, name, x, y, properties, references } of corner.template.marks) {
      const own = references?.length ? asObject(references.map(relocator(corner, firstIds[room]))) : undefined;
      marks.push({ type, name, x: corner.x + x, y: corner.y + y, room, properties: { ...properties, ...own } });
    }
  });
  return marks;
}

/** By the set and not by the level, so that a misspelt type fails on every seed. */
export function checkMarkType(call: string, option: string, type: string, types: ReadonlySet<string>): void {
  if (types.has(type)) return;
  const known = listOf([...types].sort().slice(0, 50)) || 'none';
  throw badArgument(
    call,
    `${option} must be the type of a mark in the set, which has ${known}`,
    type,
    typeof type === 'string',
  );
}
