import { StreakChance } from 'phaser-twister/core';
import type { Actor } from './state.js';
import type { World } from './world.js';

const CRITICAL = new StreakChance('critical', 0.2);

export function strike({ rng, state }: World, target: Actor, strength: number): void {
  const combat = rng.stream('combat');
  const onHero = target === state.hero;
  const isCritical = !onHero && CRITICAL.roll(combat.stream('crit'));
  const blow = Math.round(combat.jitter(strength, strength / 4, { min: 1, max: 2 * strength })) * (isCritical ? 2 : 1);
  const damage = Math.max(1, blow - (onHero ? state.hero.armour : 0));
  target.hp = Math.max(0, target.hp - damage);
  state.events.push({ type: 'hit', x: target.x, y: target.y, damage, isCritical, onHero });
}
