import type { Point } from '../../../common/math/point.js';
import type { Side } from '../types.js';
import type { DoorRules, Draft } from './draft.js';
import { cellText, type Report } from './problems.js';
import {
  ALL_SIDES,
  byPlace,
  cellsIn,
  DOOR,
  FLOOR,
  lineBeyond,
  OUTSIDE,
  type Rectangle,
  Shape,
  SIDES,
} from './shape.js';

export interface Door extends Rectangle, DoorRules {
  /** Where the outside is. */
  readonly side: Side;
  /** How wide it is for someone who walks through. */
  readonly span: number;
  /** The first cell of the outside before it. */
  readonly front: Point;
}

export const MAX_DOORS = 256;

const CELL_NAMES = ['outside', 'wall', 'floor', 'another door'];

/** The cells that keep a door from facing that way. */
function misfits(shape: Shape, door: Rectangle, side: Side) {
  const [before, behind] = [side, SIDES[side].opposite].map((each) => cellsIn(lineBeyond(door, each)));
  const outer = before.filter(({ x, y }) => shape.at(x, y) !== OUTSIDE);
  const inner = behind.filter(({ x, y }) => shape.at(x, y) !== FLOOR);
  const isBackwards = before.every(({ x, y }) => shape.at(x, y) === FLOOR) && inner.length > 0;
  const wrongShare = (outer.length + inner.length) / before.length;
  return { side, span: before.length, outer, inner, wrongness: wrongShare + Number(isBackwards) };
}

function adviceFor(found: number, isInner: boolean, isDrawn: boolean): string {
  if (isInner && found === OUTSIDE && isDrawn)
    return 'Close any gap in the wall, or pass the option rectangular if the floor has no tiles';
  if (isInner && found === OUTSIDE) return 'A door lies in the wall, between the floor and the outside';
  if (isInner) return 'Clear that cell, or make the door go through the whole wall';
  return 'Make the door go through the whole wall, and leave the cells beyond it empty';
}

/** Finds the side that a door faces. If none will do, blames the one that comes nearest. */
function orient({ shape, tiled }: Draft, door: Rectangle & DoorRules, report: Report): Door | undefined {
  const [{ side, span, outer, inner }] = ALL_SIDES.map((each) => misfits(shape, door, each)).sort(
    (a, b) => a.wrongness - b.wrongness || b.span - a.span,
  );
  const [cell] = [...inner, ...outer];
  if (!cell) {
    const { x, y } = lineBeyond(door, side);
    return { ...door, side, span, front: { x, y } };
  }
  const found = shape.at(cell.x, cell.y);
  const need = inner.length > 0 ? 'floor on its inner side' : 'the outside on its outer side';
  report(
    `the door needs ${need}, but ${cellText(cell)} is ${CELL_NAMES[found]}. ${adviceFor(found, inner.length > 0, !!tiled)}`,
    door,
  );
  return undefined;
}

/** The doors that are sound, in the order of their places. */
export function checkDoors(draft: Draft, report: Report): Door[] {
  const { shape, doors } = draft;
  if (doors.length > MAX_DOORS) {
    report(`it has ${doors.length} doors, but a room may have at most ${MAX_DOORS}`);
    return [];
  }
  const taken = new Shape(shape.area);
  return [...doors].sort(byPlace).flatMap((door) => {
    const cells = cellsIn(door);
    const shared = cells.find(({ x, y }) => taken.at(x, y));
    for (const { x, y } of cells) taken.set(x, y, DOOR);
    if (shared) report('two doors lie on this cell', shared);
    return (!shared && orient(draft, door, report)) || [];
  });
}

/** The first cell of the floor behind a door. */
export const cellBehind = (door: Door): Point => lineBeyond(door, SIDES[door.side].opposite);
