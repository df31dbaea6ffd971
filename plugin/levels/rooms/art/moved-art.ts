// A room's tiles and objects in another form.

import { ownBox, turned } from '../../../tiles/tiled/geometry.js';
import type { MapObject, Offset } from '../../../tiles/tiled/model.js';
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, INDEX_BITS } from '../../../tiles/tiled/tile-numbers.js';
import { moveCell, movePoint, moveRectangle, type Size } from '../set/form.js';
import { asDrawn, type Template } from '../set/template.js';
import type { Form } from '../types.js';
import type { DoorTiles, PlacedTile, TilesOfRoom } from './room-tiles.js';

const flipsOf = ({ flipX, flipY }: Form): number => (flipX ? FLIP_X : 0) | (flipY ? FLIP_Y : 0);

/** Tiled flips a tile along its diagonal first, then in x, and then in y. */
function turnGid(gid: number): number {
  const [x, y, diagonal] = [gid & FLIP_X, gid & FLIP_Y, gid & FLIP_DIAGONAL];
  return (gid & INDEX_BITS) | (y ? 0 : FLIP_X) | (x ? FLIP_Y : 0) | (diagonal ? 0 : FLIP_DIAGONAL);
}

function moveGid(form: Form, gid: number): number {
  if (gid === 0) return 0;
  let moved = gid ^ flipsOf(form);
  for (let angle = 0; angle < form.angle; angle += 90) moved = turnGid(moved);
  return moved >>> 0;
}

/** `tiles` are those of the room as it was drawn, with its doors already repainted. */
export function moveTiles(tiles: TilesOfRoom, template: Template): TilesOfRoom {
  const { form } = template;
  const drawn = asDrawn(template);
  const layers = tiles.layers.map(({ layer, gids }) => {
    const moved = new Uint32Array(gids.length);
    gids.forEach((gid, i) => {
      const { x, y } = moveCell(form, { x: i % drawn.width, y: Math.floor(i / drawn.width) }, drawn);
      moved[y * template.width + x] = moveGid(form, gid);
    });
    return { layer, gids: moved };
  });
  const moveTile = (tile: PlacedTile): PlacedTile => ({
    ...tile,
    ...moveCell(form, tile, drawn),
    gid: moveGid(form, tile.gid),
  });
  const doors = template.doors.map((door, i) => {
    const { open, shut } = tiles.doors.get(drawn.doors[i]) as DoorTiles;
    return [door, { open: open.map(moveTile), shut: shut.map(moveTile) }] as const;
  });
  return { layers, doors: new Map(doors) };
}

/**
 * For an object in a room of that size, both in pixels. A shape that was upright stays so, with new points or sides, as
 * that is what a game reads. Only a tile's image is flipped and rotated.
 */
export function moveObject(form: Form, object: MapObject, room: Size): MapObject {
  const { tile, shape } = object;
  const origin = movePoint(form, object, room);
  const rotation = form.flipX === form.flipY ? object.rotation : 0 - object.rotation;
  const placedBy = (step: Offset, angle: number): Offset => {
    const { x, y } = turned(step, angle);
    return { x: origin.x + x, y: origin.y + y };
  };
  if (tile) {
    const box = ownBox(object);
    const mirrored = moveRectangle({ ...form, angle: 0 }, box);
    const angle = (rotation + form.angle) % 360;
    const corner = placedBy({ x: mirrored.x - box.x, y: mirrored.y - box.y }, angle);
    return { ...object, ...corner, rotation: angle, tile: { ...tile, flips: (tile.flips ^ flipsOf(form)) >>> 0 } };
  }
  const kind = shape.polygon ? 'polygon' : 'polyline';
  const points = shape[kind]?.map((point) => movePoint(form, point));
  if (points) return { ...object, ...origin, rotation, shape: { [kind]: points } };
  const box = moveRectangle(form, ownBox(object));
  return { ...object, ...box, ...placedBy(box, rotation), rotation };
}
