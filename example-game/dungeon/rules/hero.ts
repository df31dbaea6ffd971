import { strike } from './combat.js';
import { DIRECTIONS, type Direction, isAt } from './grid.js';
import { collect, LUCK } from './items.js';
import { takeKey, tryDoor } from './locks.js';
import { act, type Chest, type Hero, type Input, type Monster, resting } from './state.js';
import { isFree, lookAround, type World } from './world.js';

const STEP_TICKS = 9;
const STRIKE_TICKS = 18;
const POTION_HP = 20;

export function newHero(): Hero {
  return { x: 0, y: 0, hp: 40, maxHp: 40, attack: 5, armour: 0, gold: 0, potions: 1, queued: null, action: resting() };
}

function drink({ state }: World): void {
  const { hero } = state;
  const amount = Math.min(POTION_HP, hero.maxHp - hero.hp);
  if (hero.potions === 0 || amount === 0) return;
  hero.potions--;
  hero.hp += amount;
  state.events.push({ type: 'heal', x: hero.x, y: hero.y, amount });
}

function attack(world: World, monster: Monster): void {
  const { state, loot, rng } = world;
  strike(world, monster, state.hero.attack);
  if (monster.hp > 0) return;
  state.monsters.splice(state.monsters.indexOf(monster), 1);
  state.kills++;
  state.events.push({ type: 'kill', x: monster.x, y: monster.y, kind: monster.kind });
  collect(state, loot.roll('remains', rng.stream('remains')), monster);
}

/** All chests share one stream, as pity counts across them. Fights draw from others, so never change a chest. */
function open({ state, loot, rng }: World, chest: Chest): void {
  chest.isOpen = true;
  collect(state, loot.roll('chest', rng.stream('loot'), { depth: state.depth, luck: LUCK[chest.rarity] }), chest);
}

function head(world: World, direction: Direction): void {
  const { hero, monsters, chests, tick } = world.state;
  const tile = { x: hero.x + DIRECTIONS[direction].x, y: hero.y + DIRECTIONS[direction].y };
  const monster = monsters.find((each) => isAt(each, tile));
  const chest = chests.find((each) => isAt(each, tile) && !each.isOpen);
  const isDoor = tryDoor(world, tile);
  if (monster || chest || isDoor) act(hero, 'strike', tile, tick, STRIKE_TICKS);
  if (monster) {
    attack(world, monster);
  } else if (chest) {
    open(world, chest);
  } else if (!isDoor && isFree(world, tile)) {
    act(hero, 'step', tile, tick, STEP_TICKS);
    takeKey(world);
    lookAround(world);
  }
}

export function moveHero(world: World, input: Input): void {
  const { hero, lastInput, tick } = world.state;
  if (input.drink && !lastInput.drink) drink(world);
  if (input.move && input.move !== lastInput.move) hero.queued = input.move;
  const direction = hero.queued ?? input.move;
  if (!direction || tick < hero.action.until) return;
  hero.queued = null;
  head(world, direction);
}
