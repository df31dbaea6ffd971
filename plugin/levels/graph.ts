import type { Fork } from '../random/fork.js';

/** Two rooms that are, or could be, joined. */
export type Link = readonly [number, number];

/** For each room, the rooms that it is linked to. */
export function neighboursBy(links: readonly Link[], rooms: number): number[][] {
  const neighbours: number[][] = [];
  while (neighbours.length < rooms) neighbours.push([]);
  for (const [a, b] of links) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/** Writes into `depths`, which must hold -1 for each room that may be entered. Gives those reached, nearest first. */
export function walk(neighbours: readonly number[][], from: number, depths: number[]): number[] {
  const reached = [from];
  depths[from] = 0;
  for (const room of reached) {
    for (const next of neighbours[room]) {
      if (depths[next] !== -1) continue;
      depths[next] = depths[room] + 1;
      reached.push(next);
    }
  }
  return reached;
}

export const unreached = (rooms: number): number[] => new Array(rooms).fill(-1);

/** How much deeper a room may lie in a tree than by its shortest way, so that no side branch outruns the exit by much. */
const LONGEST_DETOUR = 2;

/** As a shortest way: `walk` does not take it for unreached, and every parent is too deep for it. */
const NEVER_ENTERED = -1 - LONGEST_DETOUR;

/**
 * A random tree that reaches every room from `root`, as each room's parent. `leaf` gets no children, and hangs from its
 * deepest neighbour.
 */
export function spanningTree(random: Fork, neighbours: readonly number[][], root: number, leaf?: number): number[] {
  const [shortest, depths, parents] = [0, 0, 0].map(() => unreached(neighbours.length));
  if (leaf !== undefined) shortest[leaf] = NEVER_ENTERED;
  walk(neighbours, root, shortest);
  depths[root] = 0;
  const frontier = neighbours[root].map((next): Link => [root, next]);
  while (frontier.length > 0) {
    const [parent, room] = random.takeFrom(frontier);
    if (depths[room] >= 0 || depths[parent] >= shortest[room] + LONGEST_DETOUR) continue;
    parents[room] = parent;
    depths[room] = depths[parent] + 1;
    for (const next of neighbours[room]) if (depths[next] < 0) frontier.push([room, next]);
  }
  if (leaf !== undefined) parents[leaf] = neighbours[leaf].reduce((a, b) => (depths[b] > depths[a] ? b : a));
  return parents;
}

/** A share above 0 makes at least one loop, where there can be one. */
export function loopCount(loopShare: number, possible: number): number {
  return loopShare > 0 && possible > 0 ? Math.max(1, Math.round(loopShare * possible)) : 0;
}
