import type { Point } from '../../../common/math/point.js';
import type { Fork } from '../../../random/fork.js';
import type { Door } from '../set/doors.js';
import { cellsForKey } from './locks.js';
import { costOf, type Distances, type Node, shorten } from './network.js';

export interface Lock {
  /** The piece on the start's side, and its door. */
  readonly node: Node;
  readonly door: Door;
  readonly keyNode: Node;
  /** In the cells of that room. */
  readonly key: Point;
}

/** Where a key is best, from the worst place up. */
const [NOWHERE, HALL, ON_THE_WAY, SIDE_ROOM, DEAD_END] = [0, 1, 2, 3, 4];

/** The room furthest from the lock, of the best sort that its zone has. */
function keyRoom(
  lockSide: Node,
  depths: Distances,
  fromLock: Distances,
  keyCellsOf: (node: Node) => readonly Point[],
): Node {
  fromLock[lockSide.piece.index] = costOf(lockSide);
  const zone = [lockSide, ...shorten(fromLock, [lockSide], true).map(([node]) => node)];
  const rankOf = (node: Node): number => {
    const { index } = node.piece;
    if (keyCellsOf(node).length === 0) return NOWHERE;
    if (costOf(node) === 0) return HALL;
    if (depths[index] + fromLock[index] - 1 === depths[lockSide.piece.index]) return ON_THE_WAY;
    return node.links.length === 1 ? DEAD_END : SIDE_ROOM;
  };
  const scores = zone.map((node) => rankOf(node) * fromLock.length + fromLock[node.piece.index]);
  return zone[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

/** One for each link between two zones, in the order in which they are opened. */
export function placeLocks(random: Fork, nodes: readonly Node[], depths: Distances, keysOn?: string): Lock[] {
  const keyCellsOf = ({ piece }: Node): readonly Point[] => cellsForKey(piece.template, piece.index === 0, keysOn);
  const fromLock = nodes.map(() => nodes.length + 1);
  const locks: Lock[] = [];
  for (const node of nodes) {
    const door = node.links.find(({ to }) => to.zone > node.zone)?.door;
    if (!door) continue;
    const keyNode = keyRoom(node, depths, fromLock, keyCellsOf);
    const cells = keyCellsOf(keyNode);
    locks.push({ node, door, keyNode, key: cells[random.below(cells.length)] });
  }
  return locks;
}
