import { checkInteger, checkOptions } from '../common/arguments.js';
import { MAX_CELLS, MAX_SIDE } from '../common/map-size.js';
import { sample } from '../random/collections.js';
import { Fork } from '../random/fork.js';
import type { Rng } from '../random/rng.js';

export interface NodeMapOptions {
  rows: number;
  columns: number;
  /** How many walks are made from the first row to the last. They may merge. */
  paths: number;
}

export interface MapNode {
  row: number;
  column: number;
  /** The indexes of the nodes that it leads to, from left to right. They are in the next row, at most one column aside. */
  next: number[];
}

const CALL = 'generateNodeMap';

/** How many columns in the middle of the map the walks keep to, so that they are close enough to meet. */
const spanOf = (columns: number, paths: number): number => Math.min(columns, Math.ceil(1.3 * paths));

/** The column of each walk, in order. They begin in at least two places. */
function firstColumns(random: Fork, columns: number, paths: number): number[] {
  const span = spanOf(columns, paths);
  const places = Array.from({ length: span }, (_, i) => ((columns - span) >> 1) + i);
  const most = Math.min(span, paths);
  const starts = sample(random, places, Math.min(most, Math.max(2, random.between(most >> 1, Math.ceil(most * 0.7)))));
  return Array.from({ length: paths }, (_, i) => starts[i % starts.length]).sort((a, b) => a - b);
}

/**
 * Moves every walk on by a row, and gives the columns that each column leads to. Walks on one node like to part, and a
 * walk that has strayed heads back to its own part of the map, so they keep meeting and fill the width.
 */
function advance(random: Fork, walks: number[], columns: number): Map<number, number[]> {
  const links = new Map(walks.map((column): [number, number[]] => [column, []]));
  const before = [...walks];
  const span = spanOf(columns, walks.length);
  // The walk that moves first has more choice, so neither side may always be first.
  const isReversed = random.below(2) === 1;
  // A few walks seldom meet by chance.
  const mergeWeight = walks.length < 5 ? 4 : 1;
  let lastArrival = -1;
  before.forEach((_, turn) => {
    const i = isReversed ? before.length - 1 - turn : turn;
    const from = before[i];
    const targets = links.get(from) as number[];
    const home = Math.floor((columns - span) / 2 + (span * (i + 0.5)) / before.length);
    const pull = Math.abs(home - from) > 1 ? Math.sign(home - from) : undefined;
    const weights = [-1, 0, 1].map((step) => {
      const to = from + step;
      const wouldCross = step !== 0 && links.get(to)?.includes(from);
      if (to < 0 || to >= columns || wouldCross) return 0;
      if (targets.includes(to)) return 1;
      return (step === pull ? 20 : step === 0 ? 4 : 6) * (to === lastArrival ? mergeWeight : 1);
    });
    const roll = random.below(weights[0] + weights[1] + weights[2]);
    walks[i] = from + (roll < weights[0] ? -1 : roll < weights[0] + weights[1] ? 0 : 1);
    lastArrival = walks[i];
    if (!targets.includes(walks[i])) targets.push(walks[i]);
  });
  walks.sort((a, b) => a - b);
  return links;
}

/**
 * The branching map of deck-building games, as one list of nodes, row by row. Links never cross, and every node lies on
 * a way from the first row to the last. Always uses four values from `rng`, whatever the options.
 *
 * @example generateNodeMap(this.rng.derive('act', 1), { rows: 15, columns: 7, paths: 6 })
 */
export function generateNodeMap(rng: Rng, options: NodeMapOptions): MapNode[] {
  checkOptions(CALL, options, ['rows', 'columns', 'paths']);
  const { rows, columns, paths } = options;
  checkInteger(CALL, 'rows', rows, 1, MAX_SIDE);
  const most = Math.min(MAX_SIDE, Math.floor(MAX_CELLS / rows));
  checkInteger(CALL, 'columns', columns, 1, most);
  checkInteger(CALL, 'paths', paths, 1, most);

  const random = new Fork(CALL, rng);
  const walks = firstColumns(random, columns, paths);
  const nodes: MapNode[] = [];
  for (let row = 0; row < rows; row++) {
    const taken = [...new Set(walks)];
    const links = row < rows - 1 ? advance(random, walks, columns) : undefined;
    const firstOfNextRow = nodes.length + taken.length;
    const indexByColumn = new Map(Array.from(new Set(walks), (column, i) => [column, firstOfNextRow + i]));
    for (const column of taken) {
      const next = links?.get(column)?.map((to) => indexByColumn.get(to) as number) ?? [];
      nodes.push({ row, column, next: next.sort((a, b) => a - b) });
    }
  }
  return nodes;
}
