import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { checkStitched } from './promises.js';
import { LEGEND, randomCase, withAccept } from './random-sets.js';

/** A refusal takes long, and each planted bug meets the same ones. */
const refusalsByCase = new Map();

function refusalOf(set, options) {
  try {
    stitchRooms(new Rng('first'), set, options);
    return undefined;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return error.message;
  }
}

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
    if (!refusalsByCase.has(number)) refusalsByCase.set(number, refusalOf(set, withAccept(options)));
    if (refusalsByCase.get(number)) {
      refusals.push(refusalsByCase.get(number));
      continue;
    }
    for (let seed = 0; seed < seedsOfASet && left > 0; seed++, left--) {
      const rng = new Rng(`${number} ${seed}`);
      const level = stitchRooms(rng, set, withAccept(options));
      const on = sources.some(({ rows }) => rows.join().includes('c')) ? 'c' : undefined;
      const onMarks = on ? level.place(rng, { count: 4, solid: true, on }) : [];
      level.place(rng, { count: 3 });
      level.place(rng, { count: 4, solid: true, room: rng.pick(level.rooms) });
      level.place(rng, { count: rng.pick([10, Infinity]), solid: true });
      try {
        const checked = structuredClone({ sources, options, legend: LEGEND, onMarks });
        changeCase?.(checked);
        checkStitched(plantBug(level), { ...checked, options: withAccept(checked.options) });
      } catch (error) {
        failures.push(`${error.message}, with set ${number}, seed ${seed} and ${JSON.stringify(options)}`);
      }
    }
  }
  return { failures, refusals };
}
