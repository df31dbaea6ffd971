import { shuffle } from '../../../random/collections.js';
import type { Fork } from '../../../random/fork.js';
import { loopCount } from '../../graph.js';
import type { Door } from '../set/doors.js';
import { offsetOf } from '../set/fit.js';
import type { Piece } from './board.js';
import type { Accept } from './job.js';
import { type Distances, link, type Node, shorten } from './network.js';
import { keepsOrder } from './order.js';
import type { Layout } from './search.js';

type Meeting = readonly [Node, Door, Node, Door];

const areLinked = (a: Node, b: Node): boolean => a.links.some(({ to }) => to === b);

/** How many one-way links lie between the start and each piece. */
function countDrops(pieces: readonly Piece[]): number[] {
  const drops: number[] = [];
  for (const { joining } of pieces) {
    const isOneWay = joining?.from.door.way || joining?.entrance.door.way;
    drops.push(joining ? drops[joining.parent.index] + (isOneWay ? 1 : 0) : 0);
  }
  return drops;
}

/** The unused two-way doors that meet, unless a link there would lead round a lock or a drop, or into a dead end. */
function findMeetings({ board, exit, specials }: Layout, nodes: readonly Node[]): Meeting[] {
  const drops = countDrops(board.pieces);
  const mayLoop = (piece: Piece): boolean => piece !== exit && !specials.has(piece);
  const meetings: Meeting[] = [];
  for (const node of nodes) {
    const { piece } = node;
    if (!mayLoop(piece)) continue;
    for (const { door, mate } of piece.stock.ports) {
      // Looking one way finds each meeting once.
      if (door.way || door.side === 'up' || door.side === 'left') continue;
      const other = board.pieceAt(piece.x + door.front.x, piece.y + door.front.y);
      if (!other || !mayLoop(other) || areLinked(node, nodes[other.index])) continue;
      if (nodes[other.index].zone !== node.zone || drops[other.index] !== drops[piece.index]) continue;
      const facing = other.stock.ports.find((port) => {
        const { x, y } = offsetOf(door, port.door);
        return port.joint === mate && !port.door.way && piece.x + x === other.x && piece.y + y === other.y;
      });
      if (facing) meetings.push([node, door, nodes[other.index], facing.door]);
    }
  }
  return meetings;
}

function unlink([a, , b]: Meeting): void {
  a.links.pop();
  b.links.pop();
}

/** The meetings that can all be linked without bringing the exit or a special room too near the start, or going against `accept`. */
function harmlessOf(
  meetings: readonly Meeting[],
  { exit, specials }: Layout,
  depths: Distances,
  accept?: Accept,
): Meeting[] {
  const isTooNear = ({ piece }: Node): boolean => piece === exit || depths[piece.index] < (specials.get(piece) ?? 0);
  const harmless = meetings.filter((meeting) => {
    const [a, , b] = meeting;
    if (areLinked(a, b)) return false;
    link(...meeting);
    const changes = shorten(depths, [a, b], false);
    const nearer = changes.map(([node]) => node);
    if (!nearer.some(isTooNear) && (!accept || keepsOrder([a, b, ...nearer], depths, accept))) return true;
    for (const [{ piece }, depth] of changes.reverse()) depths[piece.index] = depth;
    unlink(meeting);
    return false;
  });
  harmless.forEach(unlink);
  return harmless;
}

/** Links a share of the doors that meet. Gives the depths that the rooms then have. */
export function addLoops(
  random: Fork,
  layout: Layout,
  nodes: readonly Node[],
  loopShare: number,
  accept?: Accept,
): Distances {
  const depths = nodes.map(({ piece }) => piece.depth);
  if (loopShare === 0) return depths;
  const meetings = findMeetings(layout, nodes);
  shuffle(random, meetings);
  const harmless = harmlessOf(meetings, layout, [...depths], accept);
  for (const meeting of harmless.slice(0, loopCount(loopShare, harmless.length))) {
    link(...meeting);
    shorten(depths, [meeting[0], meeting[2]], false);
  }
  return depths;
}
