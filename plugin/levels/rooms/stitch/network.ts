import type { Door } from '../set/doors.js';
import type { Piece } from './board.js';

/** A piece, with the links that it has been given. */
export interface Node {
  readonly piece: Piece;
  readonly zone: number;
  readonly links: { readonly door: Door; readonly to: Node }[];
}

/** By the index of each piece. */
export type Distances = number[];

/** Halls add nothing to a distance. */
export const costOf = ({ piece }: Node): number => (piece.hallsInRow === 0 ? 1 : 0);

export function link(a: Node, doorOfA: Door, b: Node, doorOfB: Door): void {
  a.links.push({ door: doorOfA, to: b });
  b.links.push({ door: doorOfB, to: a });
}

export function treeOf(pieces: readonly Piece[], zones: readonly number[]): Node[] {
  const nodes = pieces.map((piece): Node => ({ piece, zone: zones[piece.index], links: [] }));
  for (const { index, joining } of pieces)
    if (joining) link(nodes[joining.parent.index], joining.from.door, nodes[index], joining.entrance.door);
  return nodes;
}

/** Lowers the distances that a way through one of `from` shortens, within their zone or beyond. Gives each change, with the old distance. */
export function shorten(distances: Distances, from: readonly Node[], isInZoneOnly: boolean): [Node, number][] {
  const changes: [Node, number][] = [];
  const waiting = [...from];
  for (const node of waiting) {
    for (const { to } of node.links) {
      const distance = distances[node.piece.index] + costOf(to);
      if (distance >= distances[to.piece.index] || (isInZoneOnly && to.zone !== node.zone)) continue;
      changes.push([to, distances[to.piece.index]]);
      distances[to.piece.index] = distance;
      waiting.push(to);
    }
  }
  return changes;
}
