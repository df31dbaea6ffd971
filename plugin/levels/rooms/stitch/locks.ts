import type { Point } from '../../../common/math/point.js';
import { cellsIn, FLOOR } from '../set/shape.js';
import type { Template } from '../set/template.js';
import type { Piece } from './board.js';
import type { Job } from './job.js';

// Locks lie on the way to the exit, each before one of its rooms. A stage is a room of that way, with all that hangs
// from it before the next. So a zone is a run of stages.

interface Stage {
  rooms: number;
  hasRoomForKey: boolean;
}

const freeCells: WeakMap<Template, Point[]> = /* @__PURE__ */ new WeakMap();

/** What the locks of a level ask of its rooms. */
type Keys = Pick<Job, 'locks' | 'keysOn'>;

function findFreeCells({ shape, marks }: Template): Point[] {
  const marked = new Set(marks.map(({ x, y }) => `${x} ${y}`));
  return cellsIn(shape.area).filter(({ x, y }) => shape.at(x, y) === FLOOR && !marked.has(`${x} ${y}`));
}

function freeCellsOf(template: Template): Point[] {
  const cells = freeCells.get(template) ?? findFreeCells(template);
  freeCells.set(template, cells);
  return cells;
}

/** The cells of a room that can take a key, in the room's own coordinates. */
export function cellsForKey(template: Template, isStart: boolean, keysOn: Keys['keysOn']): readonly Point[] {
  const { kind, start, marks, shape } = template;
  if (!isStart && kind !== 'room' && kind !== 'hall') return [];
  const cells =
    keysOn === undefined
      ? freeCellsOf(template)
      : marks.filter(({ type, x, y }) => type === keysOn && shape.at(x, y) === FLOOR);
  return isStart ? cells.filter(({ x, y }) => x !== start.x || y !== start.y) : cells;
}

/** Gives each piece's stage, and the stages before the exit's. */
function findStages(pieces: readonly Piece[], keysOn: Keys['keysOn']): { stageOf: number[]; stages: Stage[] } {
  const stageOf: number[] = [];
  const stages: Stage[] = [];
  for (const { joining, hallsInRow, depth, template } of pieces) {
    const isRoom = hallsInRow === 0;
    const number = !joining || (joining.isOnWay && isRoom) ? depth : stageOf[joining.parent.index];
    stageOf.push(number);
    stages[number] ??= { rooms: 0, hasRoomForKey: false };
    stages[number].rooms += Number(isRoom);
    stages[number].hasRoomForKey ||= cellsForKey(template, !joining, keysOn).length > 0;
  }
  stages.pop();
  return { stageOf, stages };
}

const countWithRoom = (stages: readonly Stage[]): number => stages.filter(({ hasRoomForKey }) => hasRoomForKey).length;

export function hasRoomForKeys(pieces: readonly Piece[], { locks, keysOn }: Keys): boolean {
  return locks === 0 || countWithRoom(findStages(pieces, keysOn).stages) >= locks;
}

/** Each piece's zone. Zones are about equal in size, each has room for its key, and the exit is alone in the last. */
export function findZones(pieces: readonly Piece[], { locks, keysOn }: Keys): number[] {
  if (locks === 0) return pieces.map(() => 0);
  const { stageOf, stages } = findStages(pieces, keysOn);
  const fairSize = stages.reduce((sum, { rooms }) => sum + rooms, 0) / locks;
  let [zone, roomsBefore, hasKey, keysAhead] = [0, 0, false, countWithRoom(stages)];
  const zoneOf = stages.map(({ rooms, hasRoomForKey }) => {
    const zonesAhead = locks - 1 - zone;
    const isDue = roomsBefore + rooms / 2 >= fairSize * (zone + 1) || keysAhead === zonesAhead;
    if (hasKey && zonesAhead > 0 && isDue) [zone, hasKey] = [zone + 1, false];
    roomsBefore += rooms;
    hasKey ||= hasRoomForKey;
    keysAhead -= Number(hasRoomForKey);
    return zone;
  });
  return stageOf.map((stage) => zoneOf[stage] ?? locks);
}
