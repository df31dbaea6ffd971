// The cells that IntGrid layers mark as wall, as door, or just as part of the room.

import { describe, listOf } from '../../common/arguments.js';
import type { PixelBox } from '../tiled/geometry.js';
import { MARKED, MARKED_WALL } from '../tiled/model.js';
import { damaged, integerIn, nodesIn, TiledError, textIn } from '../tiled/nodes.js';
import { type LdtkLayer, onAnotherGrid } from './layer.js';

/** Whether a layer, a value or an entity has a name that means that. */
export type Meaning = (name: string) => boolean;

const isIntGrid = ({ node }: LdtkLayer): boolean => node.__type === 'IntGrid';

const namedValuesOf = ({ definition }: LdtkLayer): { value: unknown; name: string }[] =>
  nodesIn(definition.intGridValues ?? []).map(({ value, identifier }) => ({
    value,
    name: textIn("a value's name", identifier),
  }));

/** Which values of a layer have that meaning, if any can. */
function valuesMeaning(layer: LdtkLayer, meaning: Meaning): ((value: number) => boolean) | undefined {
  if (meaning(layer.name)) return (value) => value !== 0;
  const values = namedValuesOf(layer).flatMap(({ value, name }) => (meaning(name) ? [value] : []));
  return values.length > 0 ? (value) => values.includes(value) : undefined;
}

/** The layer that gives the level its cells: the first with walls. */
export function findWallLayer(layers: readonly LdtkLayer[], isWall: Meaning): LdtkLayer {
  const grids = layers.filter(isIntGrid);
  const found = grids.find((layer) => {
    const isWallValue = valuesMeaning(layer, isWall);
    return isWallValue && valuesOf(layer).some(isWallValue);
  });
  if (found) return found;
  const names = grids.flatMap((layer) => [layer.name, ...namedValuesOf(layer).flatMap(({ name }) => name || [])]);
  throw new TiledError(
    `has no wall in this level: no cell is of an IntGrid layer or value that the option walls names. Those are ${listOf(names) || 'none'}`,
  );
}

function valuesOf({ node, name, columns, rows }: LdtkLayer): number[] {
  const values = node.intGridCsv;
  if (!Array.isArray(values) || values.length !== columns * rows)
    throw damaged(`the layer ${describe(name)} does not have a value for each of its ${columns * rows} cells`);
  return values.map((value) => integerIn('a value of an IntGrid', value));
}

/** The value at the middle of each of the walls' cells. */
function valuesOnGrid(layer: LdtkLayer, values: readonly number[], walls: LdtkLayer): number[] {
  const lineAt = (line: number, axis: 'x' | 'y'): number =>
    Math.floor(((line + 0.5) * walls.side + walls.offset[axis] - layer.offset[axis]) / layer.side);
  return Array.from({ length: walls.columns * walls.rows }, (_, i) => {
    const [column, row] = [lineAt(i % walls.columns, 'x'), lineAt(Math.floor(i / walls.columns), 'y')];
    return column >= 0 && column < layer.columns ? (values[row * layer.columns + column] ?? 0) : 0;
  });
}

/** Takes the rectangles of one value out of `values`. A shape that is no rectangle gives several, which no room accepts. */
function takeRectangles(values: number[], { columns, side }: LdtkLayer): PixelBox[] {
  const boxes: PixelBox[] = [];
  values.forEach((value, first) => {
    if (value === 0) return;
    const x = first % columns;
    let [width, height] = [1, 0];
    while (x + width < columns && values[first + width] === value) width++;
    for (
      let at = first;
      at < values.length && values.slice(at, at + width).every((each) => each === value);
      at += columns
    ) {
      values.fill(0, at, at + width);
      height++;
    }
    boxes.push({ x: x * side, y: Math.floor(first / columns) * side, width: width * side, height: height * side });
  });
  return boxes;
}

export function readIntGrids(
  layers: readonly LdtkLayer[],
  walls: LdtkLayer,
  meanings: { isWall: Meaning; isDoor: Meaning },
): { marked: Uint8Array; doors: PixelBox[] } {
  const marked = new Uint8Array(walls.columns * walls.rows);
  const doors = layers.filter(isIntGrid).flatMap((layer) => {
    const [isWall, isDoor] = [meanings.isWall, meanings.isDoor].map((meaning) => valuesMeaning(layer, meaning));
    const own = valuesOf(layer);
    const gridOf = ({ side, columns, rows, offset }: LdtkLayer): string =>
      `${[side, columns, rows, offset.x, offset.y]}`;
    const isOnGrid = gridOf(layer) === gridOf(walls);
    if (!isOnGrid && isWall && own.some(isWall)) throw onAnotherGrid('walls', layer, walls);
    if (!isOnGrid && isDoor && own.some(isDoor)) throw onAnotherGrid('doors', layer, walls);

    const values = isOnGrid ? own : valuesOnGrid(layer, own, walls);
    values.forEach((value, i) => {
      if (value !== 0) marked[i] = Math.max(marked[i], isWall?.(value) && !isDoor?.(value) ? MARKED_WALL : MARKED);
    });
    return isDoor
      ? takeRectangles(
          values.map((value) => (isDoor(value) ? value : 0)),
          walls,
        )
      : [];
  });
  return { marked, doors };
}
