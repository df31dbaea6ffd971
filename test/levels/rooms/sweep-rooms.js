import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { checkStitched } from './promises.js';
import { LEGEND, randomCase } from './random-sets.js';

/**
 * Stitches and checks `seeds` levels, a few from each random set whose options are accepted. `plantBug` may spoil each
 * level, and `changeCase` what it is checked against, `until` a failure has that text.
 * Gives a line for each level that breaks a promise, and the messages of the refusals.
 */
export function sweepRooms(
  seeds,
  { firstSeed = 0, seedsOfASet = 5, plantBug = (level) => level, changeCase, until } = {},
) {
  const [failures, refusals] = [[], []];
  for (let number = firstSeed, left = seeds; left > 0 && !failures.some((line) => line.includes(until)); number++) {
    const { sources, options } = randomCase(number);
    const set = RoomSet.parse(sources, { legend: LEGEND });
    try {
      stitchRooms(new Rng('first'), set, options);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refusals.push(error.message);
      continue;
    }
    for (let seed = 0; seed < seedsOfASet && left > 0; seed++, left--) {
      const rng = new Rng(`${number} ${seed}`);
      const level = stitchRooms(rng, set, options);
      level.place(rng, { count: 3 });
      level.place(rng, { count: 4, solid: true, room: rng.pick(level.rooms) });
      level.place(rng, { count: rng.pick([10, Infinity]), solid: true });
      try {
        const checked = structuredClone({ sources, options, legend: LEGEND });
        changeCase?.(checked);
        checkStitched(plantBug(level), checked);
      } catch (error) {
        failures.push(`${error.message}, with set ${number}, seed ${seed} and ${JSON.stringify(options)}`);
      }
    }
  }
  return { failures, refusals };
}
