import { shuffle } from '../../random/collections.js';
import { Fork } from '../../random/fork.js';
import { Rng } from '../../random/rng.js';
import type { Link } from '../graph.js';
import { Growth, type Site, TOUCH_CHANCE } from './growth.js';

export interface Bounds {
  readonly width: number;
  readonly height: number;
}

/** A room that forks gets all its free neighbours at once. Each attempt forks more, and so has more dead ends. */
const FORK_CHANCES = [0, 0, 0.15, 0.3, 0.5, 0.75, 1, 1, 1, 1];

/** The bounds have no fixed place. They close in as the rooms spread. */
function grow(random: Fork, rooms: number, { width, height }: Bounds, forkChance: number): Growth {
  const growth = new Growth();
  const span = { left: 0, right: 0, top: 0, bottom: 0 };
  const isAllowed = (site: Site): boolean =>
    growth.rooms.length < rooms &&
    growth.isFree(site) &&
    Math.max(span.right, site.x) - Math.min(span.left, site.x) < width &&
    Math.max(span.bottom, site.y) - Math.min(span.top, site.y) < height;
  const frontier: Site[] = [];
  /** Sites that touch other rooms. They are used when there are no others, so every place can be filled. */
  const crowded: Site[] = [];

  function add(site: Site): void {
    [span.left, span.right] = [Math.min(span.left, site.x), Math.max(span.right, site.x)];
    [span.top, span.bottom] = [Math.min(span.top, site.y), Math.max(span.bottom, site.y)];
    const sites = growth.add(site);
    shuffle(random, sites);
    frontier.push(...sites);
  }

  add({ x: 0, y: 0, parent: -1 });
  while (growth.rooms.length < rooms) {
    const hasSpace = frontier.length > 0;
    const site =
      hasSpace && random.below(3) === 0 ? (frontier.pop() as Site) : random.takeFrom(hasSpace ? frontier : crowded);
    if (!isAllowed(site)) continue;
    if (hasSpace && growth.touchedBy(site).length > 0 && random.fraction() >= TOUCH_CHANCE) crowded.push(site);
    else if (random.fraction() >= forkChance) add(site);
    else for (const each of growth.sitesBeside(site.parent)) if (isAllowed(each)) add(each);
  }
  return growth;
}

/** The rooms that lead nowhere, without the start. */
function deadEndsOf({ rooms }: Growth): number[] {
  const parents = new Set(rooms.map(({ parent }) => parent));
  return rooms.flatMap((_, room) => (parents.has(room) ? [] : room));
}

/** The first attempt that has enough dead ends, or else the one with the most. */
function growUntil(random: Fork, rooms: number, bounds: Bounds, deadEnds: number): { growth: Growth; ends: number[] } {
  let best = { growth: new Growth(), ends: [] as number[] };
  for (const forkChance of FORK_CHANCES) {
    const growth = grow(random, rooms, bounds, forkChance);
    const ends = deadEndsOf(growth);
    if (ends.length > best.ends.length) best = { growth, ends };
    if (ends.length >= deadEnds) break;
  }
  return best;
}

/** The deepest dead end is the exit. Loops leave it alone, and as many others as were asked for. */
function treeOf(random: Fork, growth: Growth, ends: readonly number[], deadEnds: number) {
  const { rooms } = growth;
  const shuffled = [...ends];
  shuffle(random, shuffled);
  const exit = shuffled.reduce((a, b) => (rooms[b].depth > rooms[a].depth ? b : a));
  const kept = new Set([exit, ...shuffled.filter((room) => room !== exit).slice(0, deadEnds - 1)]);
  const spareLinks = rooms.flatMap((site, room) =>
    growth
      .touchedBy(site)
      .filter((other) => other < room && !kept.has(other) && !kept.has(room))
      .map((other): Link => [other, room]),
  );
  return { growth, exit, spareLinks };
}

/**
 * Whether the dead ends fit is settled by a fixed seed, before `rng` is touched. A seed whose own attempts all fall short
 * gets that seed's rooms, so no seed is bad.
 */
export function growWithin(call: string, rng: Rng, rooms: number, bounds: Bounds, deadEnds: number) {
  const proof = growUntil(new Fork(call, new Rng(0)), rooms, bounds, deadEnds);
  if (proof.ends.length < deadEnds)
    throw new RangeError(
      `${call}: ${rooms} rooms in these bounds fit at most ${proof.ends.length} dead ends, but got ${deadEnds}`,
    );
  const random = new Fork(call, rng);
  const own = growUntil(random, rooms, bounds, deadEnds);
  const { growth, ends } = own.ends.length < deadEnds ? proof : own;
  return { random, ...treeOf(random, growth, ends, deadEnds) };
}
