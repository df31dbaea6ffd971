import type { Kind } from './kinds.js';

/** The package's messages that need more than the names of the sliders. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/.*in (\d+) by (\d+) places.*/, 'Only $1 by $2 rooms fit. Lower Rooms, or raise Most columns or Most rows.'],
  [
    /keysOn must be the type of a mark in the set, which has (.*), but got.*/,
    'Keys must be on marks that the rooms have: $1.',
  ],
  [/accept leaves.*/, 'These rooms cannot be stitched without linking two copies. Add a room.'],
  [/.*isOpen gave none.*/, 'This seed has no land to walk on. Raise Sand or Grass.'],
  [/^(new )?BandTable.*/, 'Raise Water, Sand, Grass or Rock above 0.'],
  [/inside the border, start\.x must be a whole number from 1 to (\d+).*/, 'Start column can be at most $1.'],
  [/inside the border, start\.y must be a whole number from 1 to (\d+).*/, 'Start row can be at most $1.'],
];

/** It advises no size that the sliders cannot reach. */
function tooManyRooms([most, width, height]: number[], { sliders }: Kind): string {
  const canGrow = width <= sliders.width[2] && height <= sliders.height[2];
  const growing = canGrow ? `set Width to ${width} and Height to ${height}` : 'lower Shortest room side';
  if (most >= 2) return `Only ${most} rooms fit. Lower Rooms, or ${growing}.`;
  return 'There is no space for two rooms. Raise Width and Height, or lower Shortest room side.';
}

/** Says what is wrong in the words of the lab's own controls. */
export function inLabsWords(error: unknown, kind: Kind): string {
  const message = error instanceof Error ? error.message : String(error);
  const cause = message.replace(/^(generate\w+|stitchRooms|place): /, '');
  const crowding = /fit at most (\d+) rooms?.*fit in (\d+) by (\d+)/.exec(cause);
  if (crowding) return tooManyRooms(crowding.slice(1).map(Number), kind);
  const [pattern, words] = REWORDINGS.find(([each]) => each.test(cause)) ?? [];
  if (pattern) return cause.replace(pattern, words as string);
  const labelled = cause.replace(
    /(?:\w+\.)?(\w+) must be a (?:whole )?number from (\S+) to (\S+), but got .*/,
    (whole, name, least, most) => {
      const [label, min, max] = kind.sliders[name] ?? [];
      return label ? `${label} must be from ${Math.max(min, least)} ${most >= max ? 'up' : `to ${most}`}` : whole;
    },
  );
  return `${labelled[0].toUpperCase()}${labelled.slice(1)}.`;
}
