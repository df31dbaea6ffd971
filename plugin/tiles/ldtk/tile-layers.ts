// A layer of LDtk may have several tiles in a cell, and may shift or fade each. A layer of Tiled may not, so it makes several.

import { describe } from '../../common/arguments.js';
import { clamp } from '../../common/math/clamp.js';
import type { TiledFiles } from '../tiled/files.js';
import { MAX_LAYERS } from '../tiled/map.js';
import type { Offset, TileLayer, TileUse } from '../tiled/model.js';
import { integerIn, nodesIn, numberIn, TiledError, type TiledNode, tooLarge } from '../tiled/nodes.js';
import { FLIP_X, FLIP_Y } from '../tiled/tile-numbers.js';
import { type LdtkLayer, onAnotherGrid, pairIn, settingsOf } from './layer.js';
import type { NumberedTileset, Project } from './project.js';

/** The tiles that can share a layer. */
interface Sheet {
  /** How many tiles lie below each. */
  readonly depth: number;
  readonly shift: Offset;
  readonly alpha: number;
  readonly gids: Uint32Array;
}

interface Stacked extends Offset {
  readonly depth: number;
  /** In the same cell. */
  readonly before: Stacked | undefined;
}

/** Finds how deep each tile lies, when they come from the bottom up. */
class Stacks {
  /** For each cell, the last tile that was put in it. */
  readonly #tiles: (Stacked | undefined)[] = [];
  #hasShifted = false;

  constructor(private readonly grid: LdtkLayer) {}

  add({ x, y }: Offset, column: number, row: number): number {
    const { side, columns } = this.grid;
    this.#hasShifted ||= x !== column * side || y !== row * side;
    const reach = Number(this.#hasShifted);
    let depth = 0;
    for (let down = row - reach; down <= row + reach; down++) {
      for (let across = column - reach; across <= column + reach; across++) {
        for (let other = this.#tiles[down * columns + across]; other; other = other.before) {
          const isInCell = down === row && across === column;
          if (isInCell || (Math.abs(other.x - x) < side && Math.abs(other.y - y) < side))
            depth = Math.max(depth, other.depth + 1);
        }
      }
    }
    this.#tiles[row * columns + column] = { x, y, depth, before: this.#tiles[row * columns + column] };
    return depth;
  }
}

/** LDtk also counts a column that the image cuts short, so its own numbers will not do. */
function readTile(node: TiledNode, { tileset }: NumberedTileset): TileUse {
  const { margin, spacing, tilewidth, columns, tilecount, name } = tileset;
  const source = pairIn("a tile's source", node.src);
  const [column, row] = [(source.x - margin) / (tilewidth + spacing), (source.y - margin) / (tilewidth + spacing)];
  const id = row * columns + column;
  if (
    !Number.isInteger(column) ||
    !Number.isInteger(row) ||
    column < 0 ||
    row < 0 ||
    column >= columns ||
    id >= tilecount
  )
    throw new TiledError(
      `uses a tile at ${source.x}, ${source.y}, but the tileset ${describe(name)} has no whole tile there`,
    );
  const bits = integerIn("a tile's flips", node.f ?? 0, 0, 3);
  return { tileset, id, flips: (bits & 1 ? FLIP_X : 0) + (bits & 2 ? FLIP_Y : 0) };
}

/** LDtk's slider leaves errors of rounding. */
const alphaOf = ({ a }: TiledNode): number => Math.round(1000 * numberIn("a tile's alpha", a ?? 1, 0, 1)) / 1000;

/** The same in every level, as layers are merged by their names. */
function suffixOf({ depth, shift, alpha }: Omit<Sheet, 'gids'>): string {
  const isShifted = shift.x !== 0 || shift.y !== 0;
  if (depth === 0 && !isShifted && alpha === 1) return '';
  return `${depth > 0 ? ` ${depth + 1}` : ''}${isShifted ? ` at ${shift.x},${shift.y}` : ''}${alpha < 1 ? ` alpha ${alpha}` : ''}`;
}

const fromBottomUp = ([, a]: [string, Sheet], [, b]: [string, Sheet]): number =>
  a.depth - b.depth || a.shift.y - b.shift.y || a.shift.x - b.shift.x || b.alpha - a.alpha;

/** Reads the tiles of one level. */
export class TileReader {
  readonly uses: Map<number, TileUse> = new Map();

  constructor(
    private readonly files: TiledFiles,
    private readonly project: Project,
    private readonly walls: LdtkLayer,
  ) {}

  layersOf(layer: LdtkLayer): TileLayer[] {
    const { columns: width, rows: height, sharedOffset } = this.walls;
    const settings = settingsOf(layer);
    const offset = { x: layer.sharedOffset.x - sharedOffset.x, y: layer.sharedOffset.y - sharedOffset.y };
    return [...this.#sheetsOf(layer, offset)].sort(fromBottomUp).map(([suffix, { shift, alpha, gids }]) => ({
      type: 'tilelayer',
      name: layer.name,
      fullName: layer.name + suffix,
      settings: {
        ...settings,
        opacity: settings.opacity * alpha,
        offsetx: offset.x + shift.x,
        offsety: offset.y + shift.y,
      },
      properties: [],
      chunks: [{ x: 0, y: 0, width, height, gids }],
    }));
  }

  #sheetsOf(layer: LdtkLayer, offset: Offset): Map<string, Sheet> {
    const { walls } = this;
    const { side, columns, rows } = walls;
    const sheets = new Map<string, Sheet>();
    const nodes = [layer.node.autoLayerTiles, layer.node.gridTiles].flatMap((list) => nodesIn(list ?? []));
    if (nodes.length === 0) return sheets;
    const numbered = this.project.tileset(layer.node.__tilesetDefUid);
    if (layer.side !== side || numbered.tileset.tilewidth !== side) throw onAnotherGrid('tiles', layer, walls);

    const [across, down] = [layer.offset.x - walls.offset.x - offset.x, layer.offset.y - walls.offset.y - offset.y];
    const stacks = new Stacks(walls);
    for (const node of nodes) {
      const inLayer = pairIn("a tile's place", node.px);
      const place = { x: inLayer.x + across, y: inLayer.y + down };
      const [column, row] = [
        clamp(Math.round(place.x / side), 0, columns - 1),
        clamp(Math.round(place.y / side), 0, rows - 1),
      ];
      const shift = { x: place.x - column * side, y: place.y - row * side };
      const look = {
        depth: stacks.add(place, column, row),
        shift,
        alpha: alphaOf(node),
      };
      const use = readTile(node, numbered);
      const gid = numbered.firstgid + use.id + use.flips;
      this.uses.set(gid, use);
      this.#sheetFor(look, sheets).gids[row * columns + column] = gid;
    }
    return sheets;
  }

  #sheetFor(look: Omit<Sheet, 'gids'>, sheets: Map<string, Sheet>): Sheet {
    const suffix = suffixOf(look);
    const known = sheets.get(suffix);
    if (known) return known;
    const cells = this.walls.columns * this.walls.rows;
    if (sheets.size === MAX_LAYERS) throw tooLarge(`${MAX_LAYERS} depths, shifts and alphas of tiles on one layer`);
    this.files.countCells(cells);
    const sheet = { ...look, gids: new Uint32Array(cells) };
    sheets.set(suffix, sheet);
    return sheet;
  }
}
