import type { Point } from '../../../common/math/point.js';
import type { Door } from './doors.js';
import { contains, DOOR, FLOOR, SIDES } from './shape.js';
import { formsOf, type Template } from './template.js';

export interface DoorOf {
  readonly template: Template;
  readonly door: Door;
}

/** Doors can fit only if their joints are the same, with one of them turned round. */
export const jointOf = ({ side, span, socket }: Door, isTurned: boolean = false): string =>
  `${isTurned ? SIDES[side].opposite : side} ${span} ${socket}`;

export const waysAgree = (a: Door, b: Door): boolean => !a.way || a.way !== b.way;

/** Where the corner of `b`'s room lies, from that of `a`'s, when the two doors are joined. */
export function offsetOf(a: Door, b: Door): Point {
  const step = SIDES[a.side];
  return { x: a.front.x - b.front.x - step.x, y: a.front.y - b.front.y - step.y };
}

/** A cell of `a` that `b` would cover, with its corner at `x`, `y`. */
export function overlapOf(a: Template, b: Template, x: number, y: number): Point | undefined {
  if (x >= a.width || x + b.width <= 0) return undefined;
  for (let row = Math.max(0, y); row < a.height && row < y + b.height; row++) {
    const ours = a.body[row];
    const theirs = b.body[row - y];
    for (let i = 0, j = 0; i < ours.length && j < theirs.length; ) {
      if (ours[i + 1] <= theirs[j] + x) i += 2;
      else if (theirs[j + 1] + x <= ours[i]) j += 2;
      else return { x: Math.max(ours[i], theirs[j] + x), y: row };
    }
  }
  return undefined;
}

/** A cell of `a` from which a player could step into `b` other than through two joined doors. */
export function touchOf(a: Template, b: Template, x: number, y: number): Point | undefined {
  if (b.openEdges.length === 0) return undefined;
  return a.openEdges.find((edge) => {
    const step = SIDES[edge.side];
    const beyond = { x: edge.x + step.x - x, y: edge.y + step.y - y };
    const kind = b.shape.at(beyond.x, beyond.y);
    // A door that faces floor can never be linked, so it stays wall.
    return (
      kind === FLOOR || (kind === DOOR && b.doors.some((door) => contains(door, beyond) && door.side !== step.opposite))
    );
  });
}

/** For two doors with matching joints. */
export function doorsFit(a: DoorOf, b: DoorOf): boolean {
  const { x, y } = offsetOf(a.door, b.door);
  return (
    waysAgree(a.door, b.door) && !overlapOf(a.template, b.template, x, y) && !touchOf(a.template, b.template, x, y)
  );
}

export type DoorGroups = ReadonlyMap<string, readonly DoorOf[]>;

/** Those of all their forms. */
export function doorsByJoint(templates: readonly Template[]): DoorGroups {
  const groups = new Map<string, DoorOf[]>();
  for (const template of templates.flatMap(formsOf)) {
    for (const door of template.doors) {
      const joint = jointOf(door);
      if (!groups.has(joint)) groups.set(joint, []);
      groups.get(joint)?.push({ template, door });
    }
  }
  return groups;
}
