import { openGame } from 'phaser-twister/node';
import { buildExample } from './examples.js';

export const buildArcade = (outDir, edit) => buildExample('arcade', outDir, edit);

/** Runs in the page: the key that leads to the next pickup or enemy, or that starts a game. */
function nextKey(game = window.game) {
  if (!game.scene.isActive('Play')) return 'Space';
  const { ship, enemies, pickups } = game.scene.getScene('Play');
  const lowest = (group) =>
    group
      .getChildren()
      .filter(({ y }) => y < ship.y)
      .sort((a, b) => b.y - a.y)[0];
  const gap = ((lowest(pickups) ?? lowest(enemies))?.x ?? 270) - ship.x;
  return Math.abs(gap) < 25 ? undefined : gap < 0 ? 'ArrowLeft' : 'ArrowRight';
}

/** The bot. `player` is a Playwright page, for real key presses, or a game from `openGame`. */
export async function flyUntil(player, isDone) {
  const isScripted = 'step' in player;
  let held;
  while (!(await isDone())) {
    const key = await (isScripted ? player.read(nextKey) : player.evaluate(nextKey));
    if (held && (held !== key || key === 'Space')) await player.keyboard.up(held);
    if (key && (held !== key || key === 'Space')) await player.keyboard.down(key);
    held = key;
    await (isScripted ? player.step(6) : player.waitForTimeout(20));
  }
  if (held) await player.keyboard.up(held);
}

/** The bot's run of this many ticks, in the build at `page`. */
export async function recordArcade(page, ticks) {
  const game = await openGame(page, { seed: 'amber-fox' });
  try {
    await flyUntil(game, () => game.read(({ loop }, last) => loop.frame >= last, ticks));
    return await game.replay();
  } finally {
    await game.close();
  }
}
