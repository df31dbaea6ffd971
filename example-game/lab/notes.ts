// Why a control changes nothing, or what it has led to.

import type { Level, Point } from 'phaser-twister/core';

type Linked = { readonly rooms: readonly { readonly links: readonly unknown[] }[] };

const loopsOf = ({ rooms }: Linked): number =>
  rooms.reduce((sum, { links }) => sum + links.length, 0) / 2 - rooms.length + 1;

/** `fullest` is the same level with every loop that it can have. */
export function loopNotes(level: Linked, fullest: Linked, share: number): string[] {
  if (share === 0) return [];
  const most = loopsOf(fullest);
  if (most === 0) return ['No unused doors meet where a loop may be, so Share of loops changes nothing on this seed.'];
  return [`It has ${loopsOf(level)} of the ${most} loops that this seed allows.`];
}

/** Whether a square body can get from the start to the exit, with all doors open. */
export function canReachExit({ start, exit, isOpen }: Level, side: number): boolean {
  const square = Array.from({ length: side * side }, (_, i) => ({ x: i % side, y: Math.floor(i / side) }));
  const fits = ({ x, y }: Point): boolean => square.every((cell) => isOpen(x + cell.x, y + cell.y));
  const cornersOver = ({ x, y }: Point): Point[] => square.map((cell) => ({ x: x - cell.x, y: y - cell.y }));
  const reached = new Map<string, Point>();
  const visit = (corner: Point): unknown => fits(corner) && reached.set(`${corner.x} ${corner.y}`, corner);
  cornersOver(start).forEach(visit);
  for (const { x, y } of reached.values())
    for (const step of [-1, 1])
      [
        { x: x + step, y },
        { x, y: y + step },
      ].forEach(visit);
  return cornersOver(exit).some(({ x, y }) => reached.has(`${x} ${y}`));
}
