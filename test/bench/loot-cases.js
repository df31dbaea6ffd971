import { LootTables, Rng } from 'phaser-twister/core';
import { using } from './timing.js';

function parsing(entries, parse = (text) => LootTables.parse(text).names.length) {
  const rowAt = (i) => `table${Math.floor(i / 100)},item${i},${1 + (i % 9)}.5,1..3`;
  return using(
    () => `table,item,weight,count\n${Array.from({ length: entries }, (_, i) => rowAt(i)).join('\n')}`,
    parse,
  );
}

function refusal(text) {
  try {
    return LootTables.parse(text) && Number.NaN;
  } catch ({ message }) {
    return /limit/.test(message) ? 0 : Number.NaN;
  }
}

const chest = (contextAt) =>
  using(
    (host) => [LootTables.parse(host.dungeonLoot), new Rng(42)],
    (both, i) => both[0].roll('chest', both[1], contextAt(i)).length,
  );

/** The dungeon's chest as a programmer would write it, with its limits, pity and merged stacks. */
function handWrittenChest(rng, { depth, luck }, counters) {
  const drops = [];
  const add = (item, count) => {
    const earlier = drops.find((drop) => drop.item === item);
    if (earlier) earlier.count += count;
    else drops.push({ item, count });
  };
  for (let picks = rng.between(1, 2); picks > 0; picks--) {
    const point = rng.below(86 + 14 * luck);
    if (point < 50) add('gold', rng.between(1, 6) + rng.between(1, 6) + rng.between(1, 6));
    else if (point < 68) add('potion', 1);
    else {
      const gear = rng.float() * (10 + depth / 2);
      add(gear < 4 ? 'whetstone' : gear < 8 ? 'heart' : 'ruby', gear < 8 ? 1 : rng.between(1, 2));
    }
  }
  const forced = Math.max(0, (++counters.misses - 3) / 3);
  if (rng.bool(forced + (1 - forced) * 0.06)) {
    counters.misses = 0;
    const [shield, crown] = [counters['dragon shield'] < 3 ? 3 : 0, depth >= 3 && counters.crown < 1 ? 1 : 0];
    const point = rng.below(3 + shield + crown);
    const relic = point < 3 ? 'flame sword' : point < 3 + shield ? 'dragon shield' : 'crown';
    counters[relic]++;
    add(relic, 1);
  }
  return drops;
}

function uniquePicks(size) {
  const entries = () => Array.from({ length: size }, (_, i) => ({ item: `item${i}`, weight: 1 + (i % 20) }));
  return using(
    () => [LootTables.parse({ tables: { shop: { rolls: 10, unique: true, entries: entries() } } }), new Rng(42)],
    ([loot, rng]) => loot.roll('shop', rng).length,
  );
}

const SCALED = Array.from({ length: 30 }, (_, i) => ({
  item: `item${i}`,
  weight: 1 + i,
  scale: { luck: (i % 5) - 1 },
}));
const scaled = (luckAt) =>
  using(
    () => [LootTables.parse({ tables: { chest: { entries: SCALED } } }), new Rng(42)],
    (both, i) => both[0].roll('chest', both[1], { luck: luckAt(i) }).length,
  );

export const LOOT_CASES = {
  '30 scaled entries': scaled(() => 1),
  '30 scaled entries with changing luck': scaled((i) => i % 3),
  chest: chest(() => ({ depth: 3, luck: 1 })),
  'chest with changing luck': chest((i) => ({ depth: 3, luck: i % 3 })),
  'hand-written chest': using(
    () => [new Rng(42), { misses: 0, 'flame sword': 0, 'dragon shield': 0, crown: 0 }],
    (both) => handWrittenChest(both[0], { depth: 3, luck: 1 }, both[1]).length,
  ),
  'unique picks of 2,000': uniquePicks(2000),
  'unique picks of 20,000': uniquePicks(20_000),
  'parse 10,000': parsing(10_000),
  'parse 50,000': parsing(50_000),
  'parse 100,000': parsing(100_000),
  'parse 500,000': parsing(500_000),
  'refuse 500,001': parsing(500_001, refusal),
  'refuse ten million JSON entries': using(() => `{"tables":{"t":{"entries":[${'{},'.repeat(1e7)}]}}}`, refusal),
  'pass over ten million blank rows': using(
    () => `item,weight${'\n'.repeat(1e7)}a,1`,
    (text) => LootTables.parse(text).names.length,
  ),
};
