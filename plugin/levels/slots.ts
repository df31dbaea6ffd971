import { clamp } from '../common/math/clamp.js';
import type { Fork } from '../random/fork.js';

/** 0 for x and 1 for y, so that one piece of code serves both directions. */
export type Axis = number;

/** A rectangle. `from` is inside it and `to` just outside, each by axis. */
export interface AxisRect {
  readonly from: number[];
  readonly to: number[];
}

export interface Slot extends AxisRect {
  readonly index: number;
  /** It is the only way across some cut for other slots, so it cannot be a dead end. */
  isGateway: boolean;
}

/** A line that splits a part of the map, with the pairs of slots that face each other across it, the lower first. */
export interface Cut {
  readonly axis: Axis;
  readonly at: number;
  readonly pairs: readonly (readonly [number, number])[];
}

type Part = Slot | { readonly axis: Axis; readonly halves: readonly [Part, Part] };

export const sizeOf = (box: AxisRect, axis: Axis): number => box.to[axis] - box.from[axis];

/** The slots along one side of a part, in order. */
function slotsAlong(part: Part, axis: Axis, side: number, found: Slot[] = []): Slot[] {
  if ('index' in part) found.push(part);
  else if (part.axis === axis) slotsAlong(part.halves[side], axis, side, found);
  else for (const half of part.halves) slotsAlong(half, axis, side, found);
  return found;
}

function facingPairs(halves: readonly [Part, Part], axis: Axis): Cut['pairs'] {
  const [low, high] = halves.map((half, side) => {
    const slots = slotsAlong(half, axis, 1 - side);
    if (slots.length === 1 && slots[0] !== half) slots[0].isGateway = true;
    return slots;
  });
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < low.length; ) {
    pairs.push([low[i].index, high[j].index]);
    const lead = low[i].to[1 - axis] - high[j].to[1 - axis];
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return pairs;
}

/**
 * Cuts a map in two, again and again, into `count` uneven slots that are at least `least` a side. Each half gets no
 * more slots than it has whole squares of that side, so it works whenever the map itself has that many.
 * A long thin map becomes one row of slots, with no way round any of them, except by `secondRowChance`.
 */
export function cutIntoSlots(
  random: Fork,
  size: readonly number[],
  count: number,
  least: number,
  secondRowChance: number = 0,
): { slots: Slot[]; cuts: Cut[] } {
  const slots: Slot[] = [];
  const cuts: Cut[] = [];

  function chooseAxis(box: AxisRect, wanted: number): Axis {
    const longer = sizeOf(box, 0) * (0.85 + 0.3 * random.fraction()) > sizeOf(box, 1) ? 0 : 1;
    const isOneRow = wanted <= 4 && sizeOf(box, 1 - longer) === size[1 - longer];
    const axis = isOneRow && random.fraction() < secondRowChance ? 1 - longer : longer;
    return sizeOf(box, axis) >= 2 * least ? axis : 1 - axis;
  }

  function cut(box: AxisRect, wanted: number): Part {
    if (wanted === 1) {
      slots.push({ from: box.from, to: box.to, index: slots.length, isGateway: false });
      return slots[slots.length - 1];
    }
    const axis = chooseAxis(box, wanted);
    const length = sizeOf(box, axis);
    const perLine = Math.floor(sizeOf(box, 1 - axis) / least);
    const lengthFor = (some: number): number => Math.ceil(some / perLine) * least;
    let first = clamp(Math.round(wanted * (0.3 + 0.4 * random.fraction())), 1, wanted - 1);
    if (lengthFor(first) + lengthFor(wanted - first) > length) first = Math.max(perLine, first - (first % perLine));
    // A lone slot gets more than its share, which keeps it from being a sliver.
    const fairLength = (length * (first + 0.5 + 0.5 * random.fraction())) / (wanted + 1.5);
    const at = box.from[axis] + clamp(Math.round(fairLength), lengthFor(first), length - lengthFor(wanted - first));
    const movedToCut = ([x, y]: number[]): number[] => (axis === 0 ? [at, y] : [x, at]);
    const halves = [
      cut({ from: box.from, to: movedToCut(box.to) }, first),
      cut({ from: movedToCut(box.from), to: box.to }, wanted - first),
    ] as const;
    cuts.push({ axis, at, pairs: facingPairs(halves, axis) });
    return { axis, halves };
  }

  cut({ from: [0, 0], to: [...size] }, count);
  return { slots, cuts };
}
