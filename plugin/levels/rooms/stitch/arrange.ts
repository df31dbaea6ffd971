import type { Point } from '../../../common/math/point.js';
import type { Arrangement, NumberedRoom } from '../arrangement.js';
import type { Lock } from './keys.js';
import type { Distances, Node } from './network.js';
import type { Layout } from './search.js';

const inLevel = (room: Point, cell: Point): Point => ({ x: room.x + cell.x, y: room.y + cell.y });

/** Numbers the rooms with the exit last, and keeps nothing of the search alive. */
export function arrange(
  layout: Layout,
  nodes: readonly Node[],
  depths: Distances,
  locks: readonly Lock[],
): Arrangement {
  const { left, top } = nodes[nodes.length - 1].piece.bounds;
  const exit = layout.exit.index;
  const inOrder = [...nodes.slice(0, exit), ...nodes.slice(exit + 1), nodes[exit]];
  const numberOf = ({ piece: { index } }: Node): number =>
    index === exit ? nodes.length - 1 : index - Number(index > exit);
  const rooms = inOrder.map(
    ({ piece, links, zone }): NumberedRoom => ({
      template: piece.template,
      x: piece.x - left,
      y: piece.y - top,
      linkedDoors: links.map(({ door }) => door),
      links: links.map(({ to }) => numberOf(to)),
      depth: depths[piece.index],
      zone,
    }),
  );
  const [first, last] = [rooms[0], rooms[rooms.length - 1]];
  return {
    rooms,
    locks: locks.map(({ node, door, keyNode, key }) => ({
      room: numberOf(node),
      door,
      key: inLevel(rooms[numberOf(keyNode)], key),
    })),
    start: inLevel(first, first.template.start),
    exit: inLevel(last, last.template.exit),
  };
}
