import type { LootTables, Rng } from 'phaser-twister';
import { RARITY_COLOURS } from '../drawing/textures.js';
import { ITEMS } from '../rules/items.js';
import type { State } from '../rules/state.js';
import { byId, setText } from './elements.js';

const LOG_LINES = 4;
let shownSeed = '';

export function showStatus({ hero, depth, kills, keysFound, doorsOpened }: State, rng: Rng, loot: LootTables): void {
  const { hp, maxHp, attack, armour, gold, potions } = hero;
  for (const [id, value] of Object.entries({
    depth,
    attack,
    armour,
    gold,
    potions,
    keys: keysFound - doorsOpened,
    health: `${hp} / ${maxHp}`,
  }))
    setText(id, value);
  byId('health-bar').style.width = `${(100 * hp) / maxHp}%`;

  const [{ misses, by }] = loot.pity('chest', rng.stream('loot'));
  setText('pity-pips', '◆'.repeat(misses) + '◇'.repeat(Math.max(0, by - misses)));
  setText('pity', by - misses <= 1 ? 'Relic in the next chest' : `Relic within ${by - misses} chests`);

  byId('death').hidden = hp > 0;
  setText('epitaph', `Floor ${depth} · ${kills} slain · ${gold} gold`);

  // Only on a change, so as not to overwrite what the player is typing.
  if (shownSeed !== String(rng.seed)) byId<HTMLInputElement>('seed').value = String(rng.seed);
  shownSeed = String(rng.seed);
}

export function logPickups({ events }: State): void {
  const log = byId('log');
  for (const event of events) {
    if (event.type !== 'pickup') continue;
    const { rarity, effect } = ITEMS[event.item];
    const line = document.createElement('li');
    line.textContent = `+${event.count} ${event.item}${effect && ` (${effect})`}`;
    line.style.color = RARITY_COLOURS[rarity];
    line.addEventListener('animationend', () => line.remove());
    log.append(line);
    if (log.children.length > LOG_LINES) log.firstElementChild?.remove();
  }
}
