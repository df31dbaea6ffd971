import { describe } from '../../../common/arguments.js';
import type { Point } from '../../../common/math/point.js';
import { ProblemsError } from '../../../common/problem-list.js';

/** Rooms that cannot be used. */
export class RoomError extends ProblemsError {
  override readonly name = 'RoomError';
}

/** Notes a problem of one room. */
export type Report = (cause: string, cell?: Point) => void;

export const cellText = ({ x, y }: Point): string => `cell ${x}, ${y}`;

/** How every problem and warning begins. */
export const placeText = (room: string, cell?: Point): string =>
  `room ${describe(room)}${cell ? `, ${cellText(cell)}` : ''}`;
