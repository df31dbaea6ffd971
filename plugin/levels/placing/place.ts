import {
  badArgument,
  checkBoolean,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
} from '../../common/arguments.js';
import { MAX_SIDE } from '../../common/map-size.js';
import type { Point } from '../../common/math/point.js';
import { warnOnce } from '../../common/warn-once.js';
import { allOrNothing } from '../../random/all-or-nothing.js';
import { Fork } from '../../random/fork.js';
import type { Rng } from '../../random/rng.js';
import { checkCell } from '../grid.js';
import { type Ground, walkFrom } from '../ground.js';
import type { Level, PlaceOptions, Room } from '../types.js';
import { Plot } from './plot.js';

const CALL = 'place';

function readOptions(options: PlaceOptions, corridorWidth: number) {
  checkOptions(CALL, options, [
    'count',
    'solid',
    'spacing',
    'minSteps',
    'clearance',
    'bodyWidth',
    'room',
    'on',
    'accept',
  ]);
  const { count, solid = false, spacing = 0, minSteps = 0, clearance = 0, bodyWidth = corridorWidth, accept } = options;
  if (count !== Number.POSITIVE_INFINITY) checkInteger(CALL, 'count', count, 0);
  checkBoolean(CALL, 'solid', solid);
  checkNonNegative(CALL, 'spacing', spacing);
  checkNonNegative(CALL, 'minSteps', minSteps);
  checkInteger(CALL, 'clearance', clearance, 0, MAX_SIDE);
  checkInteger(CALL, 'bodyWidth', bodyWidth, 1, MAX_SIDE);
  if (accept !== undefined) checkFunction(CALL, 'accept', accept);
  return { count, solid, spacing, minSteps, clearance, bodyWidth, accept };
}

/** A copy will do, or one of Vue's proxies. Two rooms of odd shapes can share a rectangle, but not a door too. */
function ownRoom({ rooms }: Level, room: Room): Room {
  if (rooms.includes(room)) return room;
  const placeOf = ({ x, y, width, height, doors }: Room): string => JSON.stringify([x, y, width, height, doors]);
  const own = room?.doors && rooms.find((each) => each.x === room.x && placeOf(each) === placeOf(room));
  if (!own) throw badArgument(CALL, "room must be one of this level's rooms", room, !!room?.doors);
  return own;
}

function checkPlaced({ placed }: Level): void {
  if (!Array.isArray(placed)) throw badArgument(CALL, 'level.placed must be an array', placed, false);
  for (const thing of placed) checkCell(CALL, 'each of level.placed', thing);
}

export function place(level: Level, ground: Ground, rng: Rng, options: PlaceOptions): Point[] {
  const { grid, corridorWidth, roomIndex } = ground;
  const { count, solid, spacing, minSteps, clearance, bodyWidth, accept } = readOptions(options, corridorWidth);
  const room = options.room === undefined ? undefined : ownRoom(level, options.room);
  checkPlaced(level);

  const { on } = options;
  const spots = on === undefined ? undefined : ground.spotsOf?.(on);
  if (on !== undefined && !spots) throw badArgument(CALL, 'on needs a stitched level', on);
  const plot = new Plot(level, spots ? { ...ground, marks: [] } : ground, room, { solid, clearance, bodyWidth });
  const roomNumbers = room && roomIndex.numbers;
  // A room that the game added too late has the number 0, and no cells.
  const roomNumber = (room && roomIndex.numberOf(room)) || -1;
  const walk = walkFrom(grid, level.start);
  if (minSteps > 0) walk.steps ??= grid.stepsAlong(walk.reached);
  const { steps } = walk;
  const spare = walk.spare ?? new Int32Array(walk.reached.length);
  const unseen = spots ?? spare;
  if (!spots) unseen.set(walk.reached);
  walk.spare = undefined;

  return allOrNothing(CALL, rng, () => {
    const random = new Fork(CALL, rng);
    const cells: Point[] = [];
    let inTheWay = 0;
    // The shuffle takes in every cell, fit or not. So what was placed before cannot change the order.
    for (let left = unseen.length; left > 0 && cells.length < count; left--) {
      const chosen = random.below(left);
      const index = unseen[chosen];
      unseen[chosen] = unseen[left - 1];
      if ((roomNumbers && roomNumbers[index] !== roomNumber) || (steps && steps[index] < minSteps)) continue;
      const cell = grid.cellOf(index);
      if (!plot.isFree(cell) || (accept && !accept({ ...cell }))) continue;
      if (solid && !plot.fillIfHarmless(cell)) {
        inTheWay++;
        continue;
      }
      plot.keepAwayFrom(cell, spacing);
      cells.push(cell);
    }
    // One room may well be full, and a game that has chosen the body knows of it.
    const isBodyToBlame = inTheWay > 0 && bodyWidth > 1 && options.bodyWidth === undefined && !room;
    if (isBodyToBlame && cells.length < count && Number.isFinite(count))
      warnOnce(
        `${CALL}: too few solid things leave room for a body ${bodyWidth} wide, the level's corridorWidth. If your hero is narrower, pass bodyWidth`,
      );
    for (const { x, y } of cells) level.placed.push({ x, y, solid });
    walk.spare = spare;
    return cells;
  });
}
