import { LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { problemsOf, tableOf } from '../support/loot.ts';
import { times } from '../support/statistics.ts';

const itemsOf = (drops) => drops.map(({ item }) => item);
const oddsOf = (loot, name, context) => Object.fromEntries(loot.odds(name, context).map((odds) => [odds.item, odds]));
const rolls = (loot, name, count, context) => {
  const rng = new Rng('rules');
  return times(count, () => loot.roll(name, rng, context));
};

it('rolls data for each drop, passes it down, and lists such drops one by one', () => {
  const loot = LootTables.parse(`table,rolls,item,weight,data.level,data.tag,data.runes
    chest,3,@gear,1,1..2,old,
    gear,,axe,1,,\\1..3,@runes
    runes,2,fire,1`);
  const all = rolls(loot, 'chest', 50);
  expect(all[0]).toEqual(
    times(3, () => ({ item: 'axe', count: 1, data: { level: expect.any(Number), tag: '1..3', runes: ['fire'] } })),
  );
  expect(new Set(all.flat().map(({ data }) => data.level))).toEqual(new Set([1, 2]));
  expect(rolls(loot, 'runes', 1)).toStrictEqual([[{ item: 'fire', count: 2 }]]);
});

it('gives each drop its own copy of the data', () => {
  const loot = tableOf([{ item: 'a', data: { tags: ['x'] } }]);
  rolls(loot, 't', 1)[0][0].data.tags.push('y');
  expect(rolls(loot, 't', 1)[0][0].data).toEqual({ tags: ['x'] });
});

it.each([
  [{ count: '2d6 * level' }, 21],
  [{ count: 'level / 2' }, 1.5],
  [{ count: '1d4 - 2' }, 0.75],
  [{ count: '1 - level' }, 0],
  [{ chance: '5% + level * 1%' }, 0.08],
  [{ chance: '(level + 1) * 50%' }, 1],
  [{ weight: '1 + level', chance: '1/4' }, 0.25],
])('gives %o a mean of %d', (fields, mean) => {
  expect(tableOf([{ item: 'a', ...fields }]).odds('t', { level: 3 })[0]).toMatchObject({
    expected: expect.closeTo(mean, 12),
    exact: true,
  });
});

it.each([
  ['depth < 2 or biome = cave', true],
  ['not depth >= 3', false],
  ['biome != cave|crypt', false],
  ['depth = 1 or depth = 3 and biome = sea', false],
  ['(depth = 1 or depth = 3) and not (biome = sea)', true],
  ['biome = "sea or cave"', false],
])('holds `%s` to be %s', (when, isAllowed) => {
  expect(tableOf([{ item: 'a', when }]).roll('t', new Rng(1), { depth: 3, biome: 'cave' })).toHaveLength(
    Number(isAllowed),
  );
});

it.each([
  [{ count: 'level' }, /count is "level"/],
  [{ count: '3-Jan' }, /into a date/],
  [{ count: '1/3/2026' }, /into a date/],
  [{ weight: '1d6' }, /only rolls and count take dice/],
  [{ count: `${'('.repeat(40)}1${')'.repeat(40)}` }, /nest at most/],
  [{ count: 'alert(1) + 1' }, /expected/],
  [{ data: { runes: '@runs' } }, /no table "runs"/],
])('refuses %o', (fields, cause) => {
  expect(problemsOf({ tables: { t: { entries: [{ item: 'a', ...fields }] } } })).toEqual([
    expect.stringMatching(cause),
  ]);
});

it('draws nothing when a formula lacks its value, or divides by 0', () => {
  const [loot, rng] = [tableOf([{ item: 'a', count: '6 / level' }, { item: 'b' }]), new Rng(1)];
  expect(() => loot.roll('t', rng)).toThrow(/"level".*missing/);
  expect(() => loot.roll('t', rng, { level: 0 })).toThrow(/divide by 0/);
  expect(rng.snapshot()).toEqual(new Rng(1).snapshot());
});

it('drops the first entry that holds', () => {
  const loot = tableOf([{ item: 'a', when: 'silk = true' }, { item: 'b', chance: 0.1 }, { item: 'c' }], {
    rolls: 'first',
  });
  expect(loot.odds('t', { silk: false }).map(({ chance }) => chance)).toEqual([0, 0.1, 0.9]);
  expect(loot.odds('t', { silk: true }).map(({ chance }) => chance)).toEqual([1, 0, 0]);
});

it('makes three different offers across tiers', () => {
  const loot = LootTables.parse(
    'table,rolls,unique,item,weight\nshop,3,items,@common,9\n,,,@rare,1\ncommon,,,a,1\n,,,b,1\nrare,,,b,1\n,,,c,1',
  );
  for (const drops of rolls(loot, 'shop', 200)) expect(itemsOf(drops).sort()).toEqual(['a', 'b', 'c']);
});

it('passes over a table that has run out', () => {
  const loot = LootTables.parse(
    'table,skipEmpty,item,weight,limit,pity\nchest,yes,gold,50\n,,@relics,50,,2\nrelics,,orb,1,1\n,,idol,1,1',
  );
  expect(rolls(loot, 'chest', 200).flatMap(itemsOf).sort()).toEqual([...times(198, () => 'gold'), 'idol', 'orb']);
});

it('keeps limits and pity in the `counters` stream', () => {
  const loot = tableOf([{ item: 'crown', limit: 1 }, { item: 'gold' }, { item: 'key', chance: 0, pity: 500 }]);
  const world = new Rng('world');
  const counters = world.stream('loot');
  const drops = times(200, (id) => loot.roll('t', world.derive('chest', id), {}, { counters })).flatMap(itemsOf);
  expect(drops.filter((item) => item === 'crown')).toHaveLength(1);
  expect(loot.pity('t', Rng.fromSnapshot(world.snapshot()).stream('loot'))[0].misses).toBe(200);
  expect(counters.float()).toBe(new Rng('world').stream('loot').float());
});

describe('published rules', () => {
  it('gives the known odds of a Minecraft dungeon chest', () => {
    const loot = LootTables.parse(`table,rolls,item,weight,chance,count,data.enchantments
      chest,,@treasure,,100%
      ,,@supplies,,100%
      ,,@remains,,100%
      treasure,1..3,saddle,20
      ,,enchanted golden apple,2
      ,,enchanted book,10,,,@enchantment
      ,,other treasure,97
      supplies,1..4,bread,20
      ,,iron ingot,10,,1..4
      ,,other supplies,95
      remains,3,bone,10,,1..8
      ,,other remains,30
      enchantment,,mending,1
      ,,unbreaking,1`);
    const odds = oddsOf(loot, 'chest');
    const items = ['saddle', 'enchanted golden apple', 'enchanted book', 'bread', 'iron ingot', 'bone'];
    expect(items.map((item) => (100 * odds[item].chance).toFixed(1))).toEqual([
      '27.9',
      '3.1',
      '14.7',
      '34.1',
      '18.5',
      '57.8',
    ]);
    const books = rolls(loot, 'chest', 100)
      .flat()
      .filter(({ item }) => item === 'enchanted book');
    expect(new Set(books.flatMap(({ data }) => data.enchantments))).toEqual(new Set(['mending', 'unbreaking']));
  });

  it('caps the seven picks of a Diablo-style boss at six', () => {
    const loot = LootTables.parse(
      'table,rolls,maxDrops,item,weight\nboss,7,6,nothing,15\n,,,gold,5\n,,,@equipment,60\nequipment,,,sword,1',
    );
    const { gold, sword } = oddsOf(loot, 'boss');
    // A seventh drop is lost just when all seven picks hit.
    const hit = 65 / 80;
    expect([gold.exact, gold.expected + sword.expected]).toEqual([true, expect.closeTo(7 * hit - hit ** 7, 12)]);
    expect(Math.max(...rolls(loot, 'boss', 200).map((drops) => drops.reduce((sum, { count }) => sum + count, 0)))).toBe(
      6,
    );
  });

  it('gives one item a pull from a two-tier banner, at its advertised 1.6% and 13%', () => {
    const loot = LootTables.parse(
      'table,maxDrops,item,weight,pity\nbanner,1,sword,94.3\n,,hero,5.1,9..10\n,,legend,0.6,74..90',
    );
    const pulls = rolls(loot, 'banner', 200_000);
    const share = (item) => pulls.filter(([drop]) => drop.item === item).length / pulls.length;
    expect(pulls.every((drops) => drops.length === 1 && drops[0].count === 1)).toBe(true);
    expect([(100 * share('legend')).toFixed(1), (100 * share('hero')).toFixed(0)]).toEqual(['1.6', '13']);
  });
});
