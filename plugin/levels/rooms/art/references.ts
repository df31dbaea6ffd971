import type { Point } from '../../../common/math/point.js';
import type { Property } from '../../../tiles/tiled/model.js';
import { changeValues } from '../../../tiles/tiled/properties.js';
import type { PlacedRoom } from '../arrangement.js';
import { moveCell } from '../set/form.js';
import { asDrawn } from '../set/template.js';

/** The objects of a level are numbered from 1, room by room. Gives the first number of each room, and then the next free one. */
export function firstObjectIds(rooms: readonly PlacedRoom[]): number[] {
  const ids = [1];
  for (const { template } of rooms) ids.push(ids[ids.length - 1] + (template.tiled?.objects.length ?? 0));
  return ids;
}

function cellInLevel({ template, x, y }: PlacedRoom, cell: Point): Point {
  const { form, origin } = template;
  const moved = moveCell(form, { x: cell.x - origin.x, y: cell.y - origin.y }, asDrawn(template));
  return { x: x + moved.x, y: y + moved.y };
}

/** Makes the references among a room's properties point into that room's place in the level. */
export function relocator(room: PlacedRoom, firstId: number): (property: Property) => Property {
  const { template } = room;
  let ids: Map<unknown, number> | undefined;
  const relocated = (property: Property): Property => {
    if (property.type === 'cell')
      return { name: property.name, type: 'class', value: cellInLevel(room, property.value as Point) };
    if (property.type !== 'object') return property;
    ids ??= new Map(template.tiled?.objects.map(({ id }, i) => [id, firstId + i]));
    return { ...property, value: (property.value && ids.get(property.value)) || 0 };
  };
  return (property) => changeValues(property, relocated);
}
