import type { Fork } from '../../random/fork.js';
import { type Axis, type AxisRect, type Slot, sizeOf } from '../slots.js';

export interface FloorRules {
  /** Of the map that was cut into slots. */
  readonly size: readonly number[];
  readonly min: number;
  readonly max: number;
  /** What a slot keeps for two walls and a corridor. */
  readonly margin: number;
}

/** A roomy slot towards the edge of the map, so that the start can lie far from it. */
function chooseExit(random: Fork, slots: readonly Slot[], size: readonly number[], areaOf: (slot: Slot) => number) {
  let [exit, bestScore] = [slots[0], 0];
  for (const slot of slots) {
    const offCentre = (axis: Axis): number => Math.abs(slot.from[axis] + slot.to[axis] - size[axis]);
    const distance = 1 + Math.max(offCentre(0), offCentre(1)) + Math.min(offCentre(0), offCentre(1)) / 8;
    const score = slot.isGateway ? 0 : areaOf(slot) * distance * (1 + random.fraction() / 2);
    if (score > bestScore) [exit, bestScore] = [slot, score];
  }
  return exit;
}

/** One floor in each slot. The exit's is as large as its slot allows, and fewer than half of the others are larger. */
export function layFloors(
  random: Fork,
  slots: readonly Slot[],
  rules: FloorRules,
): { floors: AxisRect[]; exit: number } {
  const { size, min, max, margin } = rules;
  const longest = (slot: Slot, axis: Axis): number => Math.min(max, sizeOf(slot, axis) - margin);
  const largestArea = (slot: Slot): number => longest(slot, 0) * longest(slot, 1);
  const exit = chooseExit(random, slots, size, largestArea);
  let largerAllowed = (slots.length - 1) >> 1;

  function chooseSides(slot: Slot): number[] {
    if (slot === exit) return [longest(slot, 0), longest(slot, 1)];
    // One scale for both sides gives closets and halls, where two would give mostly middling rooms.
    const scale = random.fraction();
    const sides = [0, 1].map((axis) => {
      const share = Math.min(1, 0.1 + 0.8 * scale + 0.5 * random.fraction());
      return min + Math.round((longest(slot, axis) - min) * share);
    });
    const isLarger = (): boolean => sides[0] * sides[1] > largestArea(exit);
    if (isLarger() && largerAllowed-- <= 0) while (isLarger()) sides[sides[0] > sides[1] ? 0 : 1]--;
    return sides;
  }

  const floors = slots.map((slot) => {
    const sides = chooseSides(slot);
    const from = sides.map((side, axis) => {
      const slack = sizeOf(slot, axis) - margin - side;
      // In a large slot, keeping to the half by the map's edge leaves no bare strip along it.
      const lean = slack > side ? Number(slot.to[axis] === size[axis]) - Number(slot.from[axis] === 0) : 0;
      return slot.from[axis] + 1 + random.between(lean > 0 ? slack >> 1 : 0, lean < 0 ? slack >> 1 : slack);
    });
    return { from, to: [from[0] + sides[0], from[1] + sides[1]] };
  });
  return { floors, exit: exit.index };
}
