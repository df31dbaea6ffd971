import fc from 'fast-check';
import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';

/** Follows a given list of choices, and takes the first of every choice after them. */
class Scripted extends Rng {
  start(path) {
    Object.assign(this, { choices: path, widths: [], share: 1 });
    Rng.streamOf('test', this).counterTables = undefined;
  }

  choose(shares) {
    const choice = this.choices[this.widths.push(shares.length) - 1] ?? 0;
    this.share *= shares[choice];
    return choice;
  }

  below(n) {
    return this.choose(Array(n).fill(1 / n));
  }

  bool(chance) {
    return this.choose([1 - chance, chance]) === 1;
  }

  round(x) {
    return Math.floor(x) + Number(this.bool(x % 1));
  }
}

/** Makes the real roll in every way that it can go. Undefined if there are too many. */
function bruteForce(loot, context) {
  const rates = {};
  const rng = new Scripted(1);
  for (let path = [], ways = 0; ways < 3000; ways++) {
    rng.start(path);
    for (const { item, count } of loot.roll('top', rng, context)) {
      const [chance, expected] = rates[item] ?? [0, 0];
      rates[item] = [chance + rng.share, expected + rng.share * count];
    }
    path = rng.widths.map((_, i) => rng.choices[i] ?? 0);
    while (path.length > 0 && ++path[path.length - 1] === rng.widths[path.length - 1]) path.pop();
    if (path.length === 0) return rates;
  }
  return undefined;
}

const optional = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

function tables(nested) {
  const entry = fc.tuple(
    fc.constantFrom(
      {},
      { item: 'a' },
      { item: 'b' },
      { item: 'c' },
      ...nested.flatMap((table) => [{ table }, { table }]),
    ),
    fc.record({
      count: optional(2, '0..1', 'luck / 4', '1d2 * luck - 3'),
      when: fc.constantFrom(undefined, undefined, undefined, 'luck = 1 or luck = 2', 'not luck = 2'),
      pity: optional(1, 2, { from: 1, by: 2 }, { from: 1, by: 3 }),
      limit: optional(0, 1, 1, 2),
    }),
    fc.constantFrom(
      { weight: 1 },
      { weight: 'luck * 1' },
      { weight: 0 },
      { weight: 1, chance: 0.3 },
      { chance: 'luck * 20%' },
      { chance: 1 },
    ),
  );
  const fields = fc.record({
    unique: optional(true, 'items'),
    skipEmpty: optional(true),
    maxDrops: optional(0, 1, 2, 3),
  });
  const allowance = fc.constantFrom(
    {},
    { rolls: 2 },
    { rolls: '0..2' },
    { rolls: 'luck * 0.75' },
    { rolls: 'first' },
    { budget: 2 },
  );
  return fc
    .tuple(fc.array(entry, { minLength: 1, maxLength: 3 }), fields, allowance)
    .map(([entries, rules, amount]) => ({
      ...rules,
      ...amount,
      entries: entries.map((parts) =>
        Object.assign({}, ...parts, amount.rolls === 'first' ? { weight: undefined } : {}),
      ),
    }));
}

it('gives exact odds that agree with brute force, under every rule', () => {
  let compared = 0;
  fc.assert(
    fc.property(
      fc.record({ top: tables(['middle', 'bottom']), middle: tables(['bottom']), bottom: tables([]) }),
      (definition) => {
        const loot = LootTables.parse({ tables: definition });
        const rates = bruteForce(loot, { luck: 2 });
        if (!rates) return;
        for (const { item, chance, expected, exact } of loot.odds('top', { luck: 2 })) {
          expect([chance, expected, exact]).toEqual([
            ...(rates[item] ?? [0, 0]).map((rate) => expect.closeTo(rate, 10)),
            true,
          ]);
          compared += Number(chance > 0);
        }
      },
    ),
    { seed: 13, numRuns: 2000 },
  );
  expect(compared).toBeGreaterThan(1000);
});
