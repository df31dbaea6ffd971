// The option `accept`. Of two rooms that are linked, perhaps through halls, the deeper is asked about the other.

import type { RoomInfo } from '../types.js';
import { type Piece, roomBefore } from './board.js';
import type { Accept } from './job.js';
import { costOf, type Distances, type Node } from './network.js';

function firstHallBefore(hall: Piece): Piece {
  let first = hall;
  while (first.hallsInRow > 1 && first.joining) first = first.joining.parent;
  return first;
}

/** Halls may branch, and the rooms that hang from them are then linked to each other. */
function roomsSharing(hall: Piece, pieces: readonly Piece[]): RoomInfo[] {
  const first = firstHallBefore(hall);
  return pieces
    .slice(first.index)
    .filter(({ hallsInRow, joining }) => hallsInRow === 0 && joining && firstHallBefore(joining.parent) === first)
    .map(({ template }) => template.info);
}

/** Whether a room may hang from `parent`. */
export function testAfter(parent: Piece, pieces: readonly Piece[], accept: Accept): (room: RoomInfo) => boolean {
  const [depth, previous] = [parent.depth + 1, roomBefore(parent).template.info];
  const siblings = parent.hallsInRow > 0 ? roomsSharing(parent, pieces) : [];
  const mayFollow = (room: RoomInfo, other: RoomInfo): boolean => !!accept(room, { depth, previous: other });
  return (room) =>
    mayFollow(room, previous) && siblings.every((other) => mayFollow(room, other) && mayFollow(other, room));
}

/** The rooms that a piece is linked to, directly or through halls. */
function roomsAround(node: Node): Node[] {
  const reached = new Set([node]);
  for (const each of reached) if (each === node || costOf(each) === 0) for (const { to } of each.links) reached.add(to);
  return [...reached].filter((each) => each !== node && costOf(each) > 0);
}

/** After a loop has given these pieces new links or depths. */
export function keepsOrder(changed: readonly Node[], depths: Distances, accept: Accept): boolean {
  const mayFollow = ({ piece }: Node, { piece: other }: Node): boolean =>
    depths[piece.index] < depths[other.index] ||
    !!accept(piece.template.info, { depth: depths[piece.index], previous: other.template.info });
  const rooms = new Set(changed.flatMap((node) => (costOf(node) > 0 ? node : roomsAround(node))));
  return [...rooms].every((room) =>
    roomsAround(room).every((other) => mayFollow(room, other) && mayFollow(other, room)),
  );
}
