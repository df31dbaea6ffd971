import fc from 'fast-check';

const cell = (...values) => fc.option(fc.constantFrom(...values), { nil: '', freq: 2 });

function rowsOf(table, nested) {
  const entry = fc.tuple(
    fc.constantFrom('a', 'b', 'c', 'd', 'nothing', '__proto__', ...nested),
    fc.constantFrom('1', '2.5', '10', '"max(1, luck)"', '"min(luck + 1, 3)"'),
    cell('50%', '1 in 3', 'luck * 10%'),
    cell('2', '0..3', '2d6+1', 'luck / 4', '1d2 * depth'),
    cell('depth >= 2', 'depth < 3 or biome = sea|cave', 'not depth = 1..2', 'owned != a'),
    cell('luck * 2', 'depth * -1'),
    fc.constantFrom(',', ',', ',', '3,', '2..5,', ',2'),
    cell('7', '-0', '1..5', 'true', 'keen', ...nested),
  );
  const settings = fc.constantFrom(',,,', '2,,,', '1..3,yes,,', '3,items,,', '4,,2,', ',,,depth * 2');
  return fc
    .tuple(settings, fc.uniqueArray(entry, { minLength: 1, maxLength: 5, selector: ([item]) => item }))
    .map(([fields, entries]) => entries.map((cells, i) => [table, i === 0 ? fields : ',,,', ...cells].join()));
}

/** CSV text with the tables `top`, `middle` and `low`. A few are refused. */
export const randomSheets = fc
  .tuple(rowsOf('top', ['@middle', '@low']), rowsOf('middle', ['@low']), rowsOf('low', []))
  .map((tables) =>
    ['table,rolls,unique,maxDrops,budget,item,weight,chance,count,when,scale,pity,limit,data.x', ...tables.flat()].join(
      '\n',
    ),
  );

/** All that a game can see of these tables. */
export function outcomesOf(loot, rng) {
  const contextOf = (turn) => ({ depth: turn % 5, luck: turn % 3, biome: 'sea', owned: turn % 2 ? ['a'] : [] });
  const drops = Array.from({ length: 40 }, (_, turn) => loot.roll('top', rng, contextOf(turn)));
  return [loot.names, drops, loot.odds('low', contextOf(2)), loot.pity('top', rng), rng.snapshot()];
}
