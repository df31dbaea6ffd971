import type { Kind } from './kinds.js';

/** The package's messages that need more than the names of the sliders. */
const REWORDINGS: readonly [RegExp, string][] = [
  [
    /.*fit at most (\d+) rooms.*fit in (\d+) by (\d+)/,
    'Only $1 rooms fit. Lower Rooms, or set Width to $2 and Height to $3.',
  ],
  [/.*in (\d+) by (\d+) places.*/, 'Only $1 by $2 rooms fit. Lower Rooms, or raise Most columns or Most rows.'],
  [/.*isOpen gave none.*/, 'This seed has no land to walk on. Raise Sand or Grass.'],
  [/^(new )?BandTable.*/, 'Raise Water, Sand, Grass or Rock above 0.'],
  [/inside the border, start\.x must be a whole number from 1 to (\d+).*/, 'Start column can be at most $1.'],
  [/inside the border, start\.y must be a whole number from 1 to (\d+).*/, 'Start row can be at most $1.'],
];

/** Says what is wrong in the words of the lab's own controls. */
export function inLabsWords(error: unknown, { sliders }: Kind): string {
  const message = error instanceof Error ? error.message : String(error);
  const cause = message.replace(/^(generate\w+|stitchRooms|place): /, '');
  const [pattern, words] = REWORDINGS.find(([each]) => each.test(cause)) ?? [];
  if (pattern) return cause.replace(pattern, words as string);
  const labelled = cause.replace(
    /(?:\w+\.)?(\w+) must be a (?:whole )?number (from .*), but got .*/,
    (whole, name, range) => (sliders[name] ? `${sliders[name][0]} must be ${range.replace(/to 4096$/, 'up')}` : whole),
  );
  return `${labelled[0].toUpperCase()}${labelled.slice(1)}.`;
}
