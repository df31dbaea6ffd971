import type { Point } from '../../../common/math/point.js';
import { forEachTile } from '../../../tiles/tiled/map.js';
import type { TileLayer } from '../../../tiles/tiled/model.js';
import { commonest } from '../set/commonest.js';
import { doorStateOf } from '../set/conventions.js';
import type { Door } from '../set/doors.js';
import type { TiledSource } from '../set/draft.js';
import { cellsIn, DOOR, FLOOR, OUTSIDE, SIDES } from '../set/shape.js';
import type { Template } from '../set/template.js';

/** A tile of the level's map, with the index of its layer among the tile layers. */
export interface PlacedTile extends Point {
  readonly layer: number;
  readonly gid: number;
}

/** How a map's layers and tile numbers are known in the level. */
export interface Renumbering {
  layerOf(layer: TileLayer): number;
  gidOf(gid: number): number;
}

export interface DoorTiles {
  readonly open: PlacedTile[];
  readonly shut: PlacedTile[];
}

function distanceTo({ x, y, width, height }: Door, cell: Point): number {
  const across = Math.max(0, x - cell.x, cell.x - (x + width - 1));
  const down = Math.max(0, y - cell.y, cell.y - (y + height - 1));
  return across * across + down * down;
}

/** In the room's own cells, and with the level's numbers. */
export type TilesOfRoom = Pick<RoomTiles, 'layers' | 'doors'>;

/** The tiles of a room as it was drawn. */
export class RoomTiles {
  /** Row by row. The doors' cells are empty here. */
  readonly layers: { readonly layer: number; readonly gids: Uint32Array }[] = [];
  readonly doors: ReadonlyMap<Door, DoorTiles>;
  readonly #commonestCells: Map<string, Point | undefined> = new Map();

  constructor(
    private readonly template: Template,
    private readonly tiled: TiledSource,
    renumbering: Renumbering,
  ) {
    this.doors = new Map(template.doors.map((door) => [door, { open: [], shut: [] }]));
    for (const layer of tiled.map.layers) if (layer.type === 'tilelayer') this.#addLayer(layer, renumbering);
    for (const [door, tiles] of this.doors)
      for (const state of ['open', 'shut'] as const) this.#paint(door, state, tiles[state]);
    for (const { x, y } of template.doors.flatMap((door) => cellsIn(door)))
      for (const { gids } of this.layers) gids[y * template.width + x] = 0;
  }

  #addLayer(source: TileLayer, { layerOf, gidOf }: Renumbering): void {
    const { width, height, origin, shape, doors } = this.template;
    const [layer, state] = [layerOf(source), doorStateOf(source)];
    const gids = new Uint32Array(state ? 0 : width * height);
    forEachTile(source, (gid, column, row) => {
      const [x, y] = [column - origin.x, row - origin.y];
      if (state) {
        // A corner goes to the lower door, as the face of a wall shows above a doorway.
        const nearest = doors.reduce((a, b) => (distanceTo(b, { x, y }) <= distanceTo(a, { x, y }) ? b : a));
        this.doors.get(nearest)?.[state].push({ layer, x, y, gid: gidOf(gid) });
      } else if (shape.at(x, y) !== OUTSIDE) gids[y * width + x] = gidOf(gid);
    });
    if (!state) this.layers.push({ layer, gids });
  }

  /** Adds the door's own cells to `tiles`. One that is drawn the wrong way is repainted, unless the designer has seen to it. */
  #paint(door: Door, state: 'open' | 'shut', tiles: PlacedTile[]): void {
    const isSeenTo = tiles.length > 0;
    for (const cell of cellsIn(door)) {
      const isRight = isSeenTo || this.#isPaintedWall(cell) === (state === 'shut');
      const model = isRight ? cell : state === 'open' ? this.#plainFloor() : this.#plainWall(door, cell);
      this.#stackAt(model ?? cell).forEach((gid, i) => {
        if (gid !== 0) tiles.push({ layer: this.layers[i].layer, ...cell, gid });
      });
    }
  }

  #isPaintedWall({ x, y }: Point): boolean {
    const { origin } = this.template;
    return this.tiled.paintedWalls.at(x + origin.x, y + origin.y) !== OUTSIDE;
  }

  #isWall(cell: Point): boolean {
    return this.#isPaintedWall(cell) && this.template.shape.at(cell.x, cell.y) !== DOOR;
  }

  #stackAt({ x, y }: Point): number[] {
    return this.layers.map(({ gids }) => gids[y * this.template.width + x]);
  }

  /** A cell with the commonest stack of tiles, so that no torch or shadow is repeated. */
  #commonestOf(name: string, cells: () => Point[]): Point | undefined {
    if (!this.#commonestCells.has(name))
      this.#commonestCells.set(
        name,
        commonest(cells(), (cell) => `${this.#stackAt(cell)}`),
      );
    return this.#commonestCells.get(name);
  }

  #plainFloor(): Point | undefined {
    const { shape } = this.template;
    return this.#commonestOf('floor', () => cellsIn(shape.area).filter(({ x, y }) => shape.at(x, y) === FLOOR));
  }

  #plainWall(door: Door, cell: Point): Point | undefined {
    const line = `${door.x} ${door.y} ${SIDES[door.side].x === 0 ? cell.y : cell.x}`;
    return (
      this.#commonestOf(line, () => this.#wallInLine(door, cell)) ??
      this.#commonestOf('wall', () => cellsIn(this.template.shape.area).filter((each) => this.#isWall(each)))
    );
  }

  /** The wall that runs on from a door's cell both ways, nearest first. So a tie does not go to a corner. */
  #wallInLine(door: Door, from: Point): Point[] {
    const along = { x: Math.abs(SIDES[door.side].y), y: Math.abs(SIDES[door.side].x) };
    const line: Point[] = [];
    for (const direction of [-1, 1]) {
      for (let steps = direction; ; steps += direction) {
        const cell = { x: from.x + steps * along.x, y: from.y + steps * along.y };
        if (this.#isWall(cell)) line.push(cell);
        else if (this.template.shape.at(cell.x, cell.y) !== DOOR) break;
      }
    }
    return line.sort((a, b) => distanceTo(door, a) - distanceTo(door, b));
  }
}
