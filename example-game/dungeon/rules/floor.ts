import { BandTable, type LootTables, type Point, type Rng, scatter } from 'phaser-twister/core';
import { digCaves } from './caves.js';
import { type Ground, HEIGHT, indexOf, isOpen, pointAt, stepsFrom, surroundings, WIDTH } from './grid.js';
import { digRooms } from './rooms.js';
import type { MonsterKind, Rarity } from './state.js';

export interface Layout {
  kind: 'rooms' | 'caves';
  ground: Ground;
  start: Point;
  stairs: Point;
}

export interface Floor extends Layout {
  chests: (Point & { rarity: Rarity })[];
  monsters: (Point & { kind: MonsterKind })[];
}

const CHEST_RARITY = new BandTable({ common: 60, rare: 28, epic: 12 });
const WHOLE_MAP = { x: 0, y: 0, width: WIDTH, height: HEIGHT };
const CHESTS = 5;
const SAFE_STEPS = 9;

const tileOf = ({ x, y }: Point): Point => ({ x: Math.floor(x), y: Math.floor(y) });

/** `derive` makes the floor depend on the seed and the depth alone, whatever the player has done. */
export function layoutOf(root: Rng, depth: number): Layout {
  const rng = root.derive('floor', depth, 'layout');
  const kind = depth % 2 === 1 ? 'rooms' : 'caves';
  const ground = kind === 'rooms' ? digRooms(rng) : digCaves(rng);
  const roomy = [...ground.keys()].filter(
    (i) => ground[i] && surroundings(pointAt(i)).every((near) => isOpen(ground, near)),
  );
  const start = pointAt(rng.pick(roomy));
  const furthest = [...stepsFrom(ground, start).keys()].at(-1) as number;
  return { kind, ground, start, stairs: pointAt(furthest) };
}

export function floorOf(root: Rng, depth: number, loot: LootTables): Floor {
  const layout = layoutOf(root, depth);
  const { ground, start, stairs } = layout;
  const rng = root.derive('floor', depth, 'contents');
  const steps = stepsFrom(ground, start);
  const taken = new Set([indexOf(start), indexOf(stairs)]);
  const isFree = (tile: Point): boolean => isOpen(ground, tile) && !taken.has(indexOf(tile));

  // With open ground all round it, a chest can never block the way.
  const suitsChest = (point: Point): boolean => surroundings(tileOf(point)).every(isFree);
  const chests = scatter(rng, WHOLE_MAP, { spacing: 7, max: CHESTS, accept: suitsChest }).map((point) => ({
    ...tileOf(point),
    rarity: CHEST_RARITY.pick(rng),
  }));
  for (const chest of chests) taken.add(indexOf(chest));

  const suitsMonster = (point: Point): boolean =>
    isFree(tileOf(point)) && (steps.get(indexOf(tileOf(point))) ?? 0) >= SAFE_STEPS;
  const lairs = scatter(rng, WHOLE_MAP, { spacing: 6, max: 4 + Math.ceil(depth / 2), accept: suitsMonster });
  const monsters: Floor['monsters'] = [];
  for (const lair of lairs) {
    for (const { item, count } of loot.roll('wave', rng, { depth, threat: 2 + Math.min(depth, 20) })) {
      for (let tries = 0, placed = 0; placed < count && tries < 20 * count; tries++) {
        const tile = tileOf(rng.jitterPoint(lair, 1.5, { radius: 4 }));
        if (!suitsMonster(tile)) continue;
        taken.add(indexOf(tile));
        monsters.push({ ...tile, kind: item as MonsterKind });
        placed++;
      }
    }
  }
  return { ...layout, chests, monsters };
}
