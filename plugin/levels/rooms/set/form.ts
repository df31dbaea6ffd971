// The ways in which a room may be mirrored and turned, and where they take its cells.

import type { Point } from '../../../common/math/point.js';
import type { Form, Freedom, Side } from '../types.js';
import { ALL_SIDES, type Rectangle, SIDES } from './shape.js';

export type Size = Pick<Rectangle, 'width' | 'height'>;

/** Snapshots hold a form's place in this list. The first is the room as it was drawn. */
export const FORMS: readonly Form[] = /* @__PURE__ */ Array.from({ length: 16 }, (_, i) => ({
  flipX: (i & 1) !== 0,
  flipY: (i & 2) !== 0,
  angle: (90 * (i >> 2)) as Form['angle'],
}));

export function allowedForms({ mayFlipX, mayFlipY, mayRotate }: Freedom): Form[] {
  // With turns, one flip already gives all eight.
  const needsFlipY = mayFlipY && !(mayFlipX && mayRotate);
  return FORMS.filter(
    ({ flipX, flipY, angle }) => (mayFlipX || !flipX) && (needsFlipY || !flipY) && (mayRotate || !angle),
  );
}

const NO_SIZE: Size = { width: 0, height: 0 };

/** For a point in a room of that size, which keeps its top left corner. With no size, for a step. */
export function movePoint({ flipX, flipY, angle }: Form, point: Point, { width, height }: Size = NO_SIZE): Point {
  const [x, y] = [flipX ? width - point.x : point.x, flipY ? height - point.y : point.y];
  if (angle === 90) return { x: height - y, y: x };
  if (angle === 180) return { x: width - x, y: height - y };
  return angle === 270 ? { x: y, y: width - x } : { x, y };
}

export function moveRectangle(form: Form, { x, y, width, height }: Rectangle, room?: Size): Rectangle {
  const [a, b] = [movePoint(form, { x, y }, room), movePoint(form, { x: x + width, y: y + height }, room)];
  const corner = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) };
  return form.angle % 180 === 0 ? { ...corner, width, height } : { ...corner, width: height, height: width };
}

export const moveCell = (form: Form, cell: Point, { width, height }: Size): Point =>
  movePoint(form, cell, { width: width - 1, height: height - 1 });

export function moveSide(form: Form, side: Side): Side {
  const { x, y } = movePoint(form, SIDES[side]);
  return ALL_SIDES.find((each) => SIDES[each].x === x && SIDES[each].y === y) as Side;
}
