import type { Point } from '../../../common/math/point.js';
import type { RoomInfo, Side } from '../types.js';
import { cellBehind, checkDoors, type Door } from './doors.js';
import type { Draft, DraftMark, TiledSource } from './draft.js';
import { cellText, type Report } from './problems.js';
import { ALL_SIDES, byPlace, contains, DOOR, Extent, FLOOR, OUTSIDE, Shape, SIDES, WALL } from './shape.js';

/** For each row, where each run of cells begins and ends: from, to, from, to. */
export type Runs = readonly (readonly number[])[];

/** A side of a cell at which a player could step off the room, other than through a door. */
export interface OpenEdge extends Point {
  readonly side: Side;
}

/** A room that has been checked and cropped. Its cells count from its own top left corner. */
export interface Template extends RoomInfo {
  /** Where that corner is in the editor. */
  readonly origin: Point;
  readonly shape: Shape;
  /** All that is not outside. */
  readonly body: Runs;
  readonly isRectangle: boolean;
  readonly floor: Runs;
  readonly doors: readonly Door[];
  readonly openEdges: readonly OpenEdge[];
  readonly start: Point;
  readonly exit: Point;
  readonly marks: readonly DraftMark[];
  readonly tiled?: TiledSource;
}

/** Floor that the doors lead to, while the rest is being told from it. */
const REACHED = 4;

export const isUsable = ({ weight, limit }: RoomInfo): boolean => weight > 0 && limit > 0;

export const inEditor = ({ origin }: Template, { x, y }: Point): Point => ({ x: x + origin.x, y: y + origin.y });

/** Floor that no door leads to is scenery, and becomes wall. */
function wallOffScenery(shape: Shape, doors: readonly Door[], report: Report): void {
  for (const door of doors) {
    const { x, y } = cellBehind(door);
    if (shape.at(x, y) === REACHED) continue;
    if (door !== doors[0])
      report(`no floor leads from this door to the door at ${cellText(doors[0])}. Steps are never diagonal`, door);
    shape.fill({ x, y }, FLOOR, REACHED);
  }
  shape.repaint((kind) => (kind === FLOOR ? WALL : kind));
  shape.repaint((kind) => (kind === REACHED ? FLOOR : kind));
}

function markedEnd({ marks, shape }: Draft, end: 'start' | 'exit', report: Report): Point | undefined {
  const [mark, ...others] = marks.filter((each) => each.end === end);
  if (others.length > 0) report(`it has a second ${end}, besides that at ${cellText(mark)}`, others[0]);
  if (mark && shape.at(mark.x, mark.y) !== FLOOR) report(`the ${end} is not on floor that the doors lead to`, mark);
  return mark;
}

function floorNearestMiddle(shape: Shape): Point {
  const { width, height } = shape.area;
  let [nearest, least] = [{ x: 0, y: 0 }, Number.POSITIVE_INFINITY];
  shape.forEach((kind, x, y) => {
    const [across, down] = [2 * x + 1 - width, 2 * y + 1 - height];
    const distance = across * across + down * down;
    if (kind === FLOOR && distance < least) [nearest, least] = [{ x, y }, distance];
  });
  return nearest;
}

function runsOf(shape: Shape, isIn: (kind: number) => boolean): Runs {
  const rows = Array.from({ length: shape.area.height }, (): number[] => []);
  shape.forEach((kind, x, y) => {
    if (!isIn(kind)) return;
    if (!isIn(shape.at(x - 1, y))) rows[y].push(x);
    if (!isIn(shape.at(x + 1, y))) rows[y].push(x + 1);
  });
  return rows;
}

function openEdgesOf(shape: Shape, doors: readonly Door[]): OpenEdge[] {
  const edges: OpenEdge[] = [];
  shape.forEach((kind, x, y) => {
    if (kind !== FLOOR && kind !== DOOR) return;
    for (const side of ALL_SIDES) {
      if (shape.at(x + SIDES[side].x, y + SIDES[side].y) !== OUTSIDE) continue;
      const isDoorway = kind === DOOR && doors.some((door) => door.side === side && contains(door, { x, y }));
      if (!isDoorway) edges.push({ x, y, side });
    }
  });
  return edges;
}

/** Whatever it gives is of use only if it has reported nothing. */
export function templateOf(draft: Draft, report: Report): Template | undefined {
  const soundDoors = checkDoors(draft, report);
  if (soundDoors.length === 0) return undefined;
  wallOffScenery(draft.shape, soundDoors, report);
  const ends = [markedEnd(draft, 'start', report), markedEnd(draft, 'exit', report)];

  const extent = new Extent();
  draft.shape.forEach((kind, x, y) => {
    if (kind !== OUTSIDE) extent.add(x, y);
  });
  const { width, height, ...origin } = extent.rectangle;
  const cropped = ({ x, y }: Point): Point => ({ x: x - origin.x, y: y - origin.y });
  const shape = new Shape({ x: 0, y: 0, width, height });
  shape.repaint((_, x, y) => draft.shape.at(x + origin.x, y + origin.y));

  const doors = soundDoors.map((door) => ({ ...door, ...cropped(door), front: cropped(door.front) }));
  const marks = draft.marks.filter(({ end }) => !end).map((mark) => ({ ...mark, ...cropped(mark) }));
  const [start, exit] = ends.map((end) => (end ? cropped(end) : floorNearestMiddle(shape)));
  const body = runsOf(shape, (kind) => kind !== OUTSIDE);
  const { name, kind, weight, limit, properties, tiled } = draft;
  return {
    ...{ name, kind, weight, limit, width, height, properties, tiled },
    ...{ origin, shape, body, doors, start, exit },
    isRectangle: body.every(([from, to]) => from === 0 && to === width),
    floor: runsOf(shape, (each) => each === FLOOR),
    openEdges: openEdgesOf(shape, doors),
    marks: marks.sort(byPlace),
  };
}
