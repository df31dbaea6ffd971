import { build } from 'vite';

/** Builds the arcade example for production, against the built package. `edit` changes its source on the way. */
export async function buildArcade(outDir, edit = (source) => source) {
  await build({
    root: 'example-game/arcade',
    configFile: false,
    logLevel: 'error',
    plugins: [
      { name: 'edit', enforce: 'pre', transform: (source, id) => (id.includes('/arcade/') ? edit(source) : undefined) },
    ],
    build: { outDir, emptyOutDir: true, chunkSizeWarningLimit: 5000 },
  });
  return outDir;
}

/** Dodges and collects with real key presses until `isDone` says so, and starts again after a game over. */
export async function flyUntil(page, isDone) {
  let held;
  while (!(await isDone())) {
    const key = await page.evaluate(() => {
      if (!window.game.scene.isActive('Play')) return 'Space';
      const { ship, enemies, pickups } = window.game.scene.getScene('Play');
      const lowest = (group) =>
        group
          .getChildren()
          .filter(({ y }) => y < ship.y)
          .sort((a, b) => b.y - a.y)[0];
      const gap = ((lowest(pickups) ?? lowest(enemies))?.x ?? 270) - ship.x;
      return Math.abs(gap) < 25 ? undefined : gap < 0 ? 'ArrowLeft' : 'd';
    });
    if (held && (held !== key || key === 'Space')) await page.keyboard.up(held);
    if (key && (held !== key || key === 'Space')) await page.keyboard.down(key);
    held = key;
    await page.waitForTimeout(20);
  }
  if (held) await page.keyboard.up(held);
}
