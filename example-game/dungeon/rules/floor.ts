import {
  BandTable,
  generateCave,
  generateDungeon,
  type Level,
  type LootTables,
  type Point,
  type Rng,
} from 'phaser-twister/core';
import { HEIGHT, WIDTH } from './grid.js';
import type { MonsterKind, Rarity } from './state.js';

export type FloorKind = 'rooms' | 'caves';

export interface Floor {
  level: Level;
  chests: (Point & { rarity: Rarity })[];
  monsters: (Point & { kind: MonsterKind })[];
}

const CHEST_RARITY = new BandTable({ common: 60, rare: 28, epic: 12 });
const SAFE_STEPS = 9;
const PACK_SPREAD = 2;

export const kindOf = (depth: number): FloorKind => (depth % 2 === 1 ? 'rooms' : 'caves');

/** `derive` makes the floor depend on the seed and the depth alone, whatever the player has done. */
export function levelOf(root: Rng, depth: number): Level {
  const rng = root.derive('floor', depth, 'layout');
  return kindOf(depth) === 'rooms'
    ? generateDungeon(rng, { width: WIDTH, height: HEIGHT, rooms: 9, locks: depth === 1 ? 1 : 2 })
    : generateCave(rng, { width: WIDTH, height: HEIGHT });
}

export function floorOf(root: Rng, depth: number, loot: LootTables): Floor {
  const level = levelOf(root, depth);
  const rng = root.derive('floor', depth, 'contents');
  const chests = level
    .place(rng, { count: 5, solid: true, spacing: 7 })
    .map((cell) => ({ ...cell, rarity: CHEST_RARITY.pick(rng) }));

  const lairs = level.place(rng, { count: 4 + Math.ceil(depth / 2), minSteps: SAFE_STEPS, spacing: 6 });
  const monsters = lairs.flatMap((lair) => {
    const wave = loot.roll('wave', rng, { depth, threat: 2 + Math.min(depth, 20) });
    const pack = wave.flatMap(({ item, count }) => Array<MonsterKind>(count).fill(item as MonsterKind));
    const stepsToLair = level.stepsFrom(lair);
    const accept = ({ x, y }: Point): boolean => stepsToLair(x, y) <= PACK_SPREAD + pack.length / 4;
    return level
      .place(rng, { count: pack.length, minSteps: SAFE_STEPS, accept })
      .map((cell, i) => ({ ...cell, kind: pack[i] }));
  });
  return { level, chests, monsters };
}
