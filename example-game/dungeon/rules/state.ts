import type { Point } from 'phaser-twister/core';
import type { Direction } from './grid.js';

export type Rarity = 'common' | 'rare' | 'epic';

export type MonsterKind = 'rat' | 'bat' | 'slime' | 'skeleton' | 'ogre';

export interface Input {
  move: Direction | null;
  drink: boolean;
}

export interface Actor extends Point {
  hp: number;
  maxHp: number;
  /** Its latest action, which ends at tick `until`. Drawing reads this to slide or lunge. */
  action: { kind: 'step' | 'strike' | 'wait'; dx: number; dy: number; since: number; until: number };
}

export interface Hero extends Actor {
  attack: number;
  armour: number;
  gold: number;
  potions: number;
  /** A direction pressed during an action, to take when it ends. */
  queued: Direction | null;
}

export interface Monster extends Actor {
  id: number;
  kind: MonsterKind;
}

export interface Chest extends Point {
  rarity: Rarity;
  isOpen: boolean;
}

/** What happened in the latest tick, for drawing to show. */
export type GameEvent = Point &
  (
    | { type: 'hit'; damage: number; isCritical: boolean; onHero: boolean }
    | { type: 'kill'; kind: MonsterKind }
    | { type: 'pickup'; item: string; count: number }
    | { type: 'heal'; amount: number }
    | { type: 'descend' | 'key' | 'locked' | 'unlock' }
  );

/** Plain data, so that it can be checksummed, saved and rewound. The floor's walls follow from the seed. */
export interface State {
  tick: number;
  depth: number;
  kills: number;
  hero: Hero;
  monsters: Monster[];
  chests: Chest[];
  /** On this floor. */
  keysFound: number;
  doorsOpened: number;
  /** For each column, a bit for each row that the hero has seen. */
  seen: number[];
  lastInput: Input;
  events: GameEvent[];
}

export function resting(): Actor['action'] {
  return { kind: 'wait', dx: 0, dy: 0, since: 0, until: 0 };
}

export function act(actor: Actor, kind: Actor['action']['kind'], target: Point, tick: number, ticks: number): void {
  actor.action = { kind, dx: target.x - actor.x, dy: target.y - actor.y, since: tick, until: tick + ticks };
  if (kind === 'step') Object.assign(actor, { x: target.x, y: target.y });
}
