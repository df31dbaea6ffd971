import type { Grid } from '../grid.js';

/** Visits each set of open cells that can reach each other. The list is used again for the next one. */
export function forEachRegion(grid: Grid, visit: (cells: Int32Array) => void): void {
  const [unvisited, queue] = [grid.open.slice(), new Int32Array(grid.open.length)];
  for (let cell = 0; cell < unvisited.length; cell++) if (unvisited[cell]) visit(grid.flood(cell, unvisited, queue));
}

/** All regions grow into the rock at one pace. Where two that are still apart meet, both dig back the way they came. */
export function connectRegions(grid: Grid): void {
  const { open, stride } = grid;
  const OUTSIDE = -1;
  const owners = new Int32Array(open.length).fill(OUTSIDE);
  for (let y = 0; y < grid.height; y++) owners.fill(0, grid.indexAt(0, y), grid.indexAt(grid.width, y));
  const [queue, cameFrom] = [new Int32Array(open.length), new Int32Array(open.length)];
  /** For each region, from 1, one that it has been joined to, or itself. */
  const joinedTo = [0];
  let length = 0;
  forEachRegion(grid, (cells) => {
    for (const cell of cells) {
      owners[cell] = joinedTo.length;
      queue[length++] = cell;
    }
    joinedTo.push(joinedTo.length);
  });

  function groupOf(region: number): number {
    let group = region;
    for (; joinedTo[group] !== group; group = joinedTo[group]) joinedTo[group] = joinedTo[joinedTo[group]];
    return group;
  }

  const sides = [-1, 1, -stride, stride];
  for (let head = 0, groups = joinedTo.length - 1; groups > 1; head++) {
    const cell = queue[head];
    for (const side of sides) {
      const next = cell + side;
      if (owners[next] === 0) {
        owners[next] = owners[cell];
        cameFrom[next] = cell;
        queue[length++] = next;
      } else if (owners[next] !== OUTSIDE && groupOf(owners[next]) !== groupOf(owners[cell])) {
        joinedTo[groupOf(owners[next])] = groupOf(owners[cell]);
        groups--;
        for (let end of [cell, next]) for (; !open[end]; end = cameFrom[end]) open[end] = 1;
      }
    }
  }
}
