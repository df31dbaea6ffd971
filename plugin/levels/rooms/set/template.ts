import type { Point } from '../../../common/math/point.js';
import type { Form, Freedom, RoomInfo, Side } from '../types.js';
import { cellBehind, checkDoors, type Door } from './doors.js';
import type { Draft, DraftMark, TiledSource } from './draft.js';
import { allowedForms, FORMS, moveCell, moveRectangle, moveSide } from './form.js';
import { cellText, type Report } from './problems.js';
import { ALL_SIDES, byPlace, contains, DOOR, Extent, FLOOR, lineBeyond, OUTSIDE, Shape, SIDES, WALL } from './shape.js';

/** For each row, where each run of cells begins and ends: from, to, from, to. */
export type Runs = readonly (readonly number[])[];

/** A side of a cell at which a player could step off the room, other than through a door. */
export interface OpenEdge extends Point {
  readonly side: Side;
}

/** One form of a room that has been checked and cropped. Its cells count from its own top left corner. */
export interface Template extends RoomInfo {
  /** The member of `set.rooms`, which all its forms share. */
  readonly info: RoomInfo;
  readonly freedom: Freedom;
  readonly form: Form;
  /** The room as it was drawn, if this is another form. Its doors are in the same order. */
  readonly drawn: Template | undefined;
  /** Where the corner of the drawn room is in the editor. */
  readonly origin: Point;
  readonly shape: Shape;
  /** All that is not outside. */
  readonly body: Runs;
  /** How many cells that is. */
  readonly area: number;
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

export const asDrawn = (template: Template): Template => template.drawn ?? template;

/** For a cell of a room as it was drawn. */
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

/** What follows from a room's cells and doors. */
function geometryOf(shape: Shape, doors: readonly Door[]) {
  const { width, height } = shape.area;
  const body = runsOf(shape, (kind) => kind !== OUTSIDE);
  const area = body.flat().reduce((sum, x, i) => sum + (i % 2 === 0 ? -x : x), 0);
  const isRectangle = area === width * height;
  const floor = runsOf(shape, (kind) => kind === FLOOR);
  return { width, height, shape, doors, body, area, isRectangle, floor, openEdges: openEdgesOf(shape, doors) };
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
  const { name, kind, weight, limit, properties, freedom, tiled } = draft;
  const info = Object.freeze({ name, kind, weight, limit, width, height, properties });
  return {
    ...info,
    ...{ info, freedom, form: FORMS[0], drawn: undefined, origin, start, exit, tiled },
    ...geometryOf(shape, doors),
    marks: marks.sort(byPlace),
  };
}

function moved(drawn: Template, form: Form): Template {
  const cellOf = (cell: Point): Point => moveCell(form, cell, drawn);
  const shape = new Shape(moveRectangle(form, drawn.shape.area, drawn));
  drawn.shape.forEach((kind, x, y) => {
    const cell = cellOf({ x, y });
    shape.set(cell.x, cell.y, kind);
  });
  const doors = drawn.doors.map((door) => {
    const [area, side] = [moveRectangle(form, door, drawn), moveSide(form, door.side)];
    const { x, y } = lineBeyond(area, side);
    return { ...door, ...area, side, front: { x, y } };
  });
  const marks = drawn.marks.map((mark) => ({ ...mark, ...cellOf(mark) })).sort(byPlace);
  return {
    ...drawn,
    form,
    drawn,
    start: cellOf(drawn.start),
    exit: cellOf(drawn.exit),
    ...geometryOf(shape, doors),
    marks,
  };
}

const otherForms: WeakMap<Template, Map<Form, Template>> = /* @__PURE__ */ new WeakMap();

/** Each is made once, when it is first needed. */
export function inForm(drawn: Template, form: Form): Template {
  if (form === drawn.form) return drawn;
  const forms = otherForms.get(drawn) ?? new Map<Form, Template>();
  const template = forms.get(form) ?? moved(drawn, form);
  otherForms.set(drawn, forms.set(form, template));
  return template;
}

export const formsOf = (drawn: Template): Template[] => allowedForms(drawn.freedom).map((form) => inForm(drawn, form));
