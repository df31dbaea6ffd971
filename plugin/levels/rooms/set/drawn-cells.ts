import { forEachTile } from '../../../tiles/tiled/map.js';
import { MARKED, MARKED_WALL, type TiledMap, type TileLayer, type TileUse } from '../../../tiles/tiled/model.js';
import { doorStateOf, plain, valueNamed } from './conventions.js';
import {
  ALL_SIDES,
  cellsIn,
  DOOR,
  Extent,
  FLOOR,
  lineBeyond,
  OUTSIDE,
  type Rectangle,
  Shape,
  SIDES,
  WALL,
} from './shape.js';

/** A cell with no tile, until it is known whether it lies inside the room. */
const EMPTY = 4;

const groundLayers = ({ layers }: TiledMap): TileLayer[] =>
  layers.filter((layer) => layer.type === 'tilelayer' && !doorStateOf(layer)) as TileLayer[];

export function areaOf(map: TiledMap, doors: readonly Rectangle[]): Rectangle {
  if (!map.infinite) return { x: 0, y: 0, width: map.width, height: map.height };
  const extent = new Extent();
  for (const layer of groundLayers(map)) forEachTile(layer, (_, x, y) => extent.add(x, y));
  for (const { x, y, width, height } of doors) {
    extent.add(x, y);
    extent.add(x + width - 1, y + height - 1);
  }
  return extent.rectangle;
}

type ForEachWall = (visit: (x: number, y: number, layer: TileLayer) => void) => void;

function wallsOf(map: TiledMap, names: readonly string[]): ForEachWall {
  const collides = ({ tileset, id }: TileUse): boolean => {
    const properties = tileset.tiles.get(id)?.properties ?? [];
    // Before Tiled 0.16, and by default since, a property is text.
    return names.some((name) => plain(String(valueNamed(properties, name))) === 'true');
  };
  const wallTiles = new Set([...map.tiles].filter(([, use]) => collides(use)).map(([gid]) => gid));
  return (visit) => {
    for (const layer of groundLayers(map)) {
      const isAllWall = names.includes(plain(layer.name)) || names.includes(plain(layer.fullName));
      if (isAllWall || wallTiles.size > 0)
        forEachTile(layer, (gid, x, y) => (isAllWall || wallTiles.has(gid)) && visit(x, y, layer));
    }
  };
}

export function layersWithWalls(map: TiledMap, names: readonly string[]): TileLayer[] {
  if (map.marked) return [];
  const layers = new Set<TileLayer>();
  wallsOf(map, names)((_x, _y, layer) => layers.add(layer));
  return [...layers];
}

function forEachMarked({ marked, width }: TiledMap, least: number, visit: (x: number, y: number) => void): void {
  marked?.forEach((mark, i) => {
    if (mark >= least) visit(i % width, Math.floor(i / width));
  });
}

export function findWalls(map: TiledMap, area: Rectangle, names: readonly string[]): Shape | undefined {
  let walls: Shape | undefined;
  const addWall = (x: number, y: number): void => {
    walls ??= new Shape(area);
    walls.set(x, y, WALL);
  };
  if (map.marked) forEachMarked(map, MARKED_WALL, addWall);
  else wallsOf(map, names)(addWall);
  return walls;
}

export function shapeOf(map: TiledMap, walls: Shape, doors: readonly Rectangle[], isRectangular: boolean): Shape {
  const { area } = walls;
  const shape = new Shape(area);
  shape.repaint(() => EMPTY);
  const fill = (x: number, y: number): void => shape.set(x, y, walls.at(x, y) || FLOOR);
  for (const layer of groundLayers(map)) forEachTile(layer, (_, x, y) => fill(x, y));
  forEachMarked(map, MARKED, fill);
  for (const door of doors) for (const { x, y } of cellsIn(door)) shape.set(x, y, DOOR);

  const rim = ALL_SIDES.flatMap((side) => cellsIn(lineBeyond(area, side), -SIDES[side].x, -SIDES[side].y));
  if (!isRectangular) for (const cell of rim) shape.fill(cell, EMPTY, OUTSIDE);
  shape.repaint((kind) => (kind === EMPTY ? FLOOR : kind));
  return shape;
}
