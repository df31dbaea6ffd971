import type { Drop, Point } from 'phaser-twister/core';
import type { Rarity, State } from './state.js';

interface Item {
  rarity: Rarity;
  effect: string;
  gains: Partial<Record<'gold' | 'potions' | 'attack' | 'armour' | 'hp' | 'maxHp', number>>;
}

/** What each item of loot.csv does. */
export const ITEMS: Readonly<Record<string, Item>> = {
  gold: { rarity: 'common', effect: '', gains: { gold: 1 } },
  potion: { rarity: 'common', effect: '', gains: { potions: 1 } },
  whetstone: { rarity: 'rare', effect: '+1 attack', gains: { attack: 1 } },
  heart: { rarity: 'rare', effect: '+6 health', gains: { hp: 6, maxHp: 6 } },
  ruby: { rarity: 'rare', effect: '40 gold each', gains: { gold: 40 } },
  'flame sword': { rarity: 'epic', effect: '+3 attack', gains: { attack: 3 } },
  'dragon shield': { rarity: 'epic', effect: '+1 armour', gains: { armour: 1 } },
  crown: { rarity: 'epic', effect: '500 gold', gains: { gold: 500 } },
};

export const LUCK: Readonly<Record<Rarity, number>> = { common: 0, rare: 1, epic: 2 };

export function collect(state: State, drops: readonly Drop[], { x, y }: Point): void {
  for (const { item, count } of drops) {
    for (const [stat, gain] of Object.entries(ITEMS[item].gains))
      state.hero[stat as keyof Item['gains']] += gain * count;
    state.events.push({ type: 'pickup', x, y, item, count });
  }
}
