// npm run verify-replay -- FILE: checks a replay of the example game in plain Node, as a server would.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';

if (process.argv.length !== 3) {
  console.error('Usage: npm run verify-replay -- FILE');
  process.exit(2);
}

// Vite is here only to run the TypeScript. It opens no port.
const vite = await createServer({
  logLevel: 'error',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { LootTables, verifyReplay } = await vite.ssrLoadModule('/plugin/core.ts');
const { dungeon, GAME_VERSION } = await vite.ssrLoadModule('/example-game/dungeon/rules/dungeon.ts');
await vite.close();

/** A replay comes from a player, so its words must not be able to drive the terminal. */
const printable = (text) => text.replace(/\p{Cc}/gu, '?');

try {
  // npm runs scripts from the project's folder, and notes in INIT_CWD where it was called from.
  const text = readFileSync(resolve(process.env.INIT_CWD ?? '', process.argv[2]), 'utf8');
  const simulation = dungeon(LootTables.parse(readFileSync('example-game/dungeon/loot.csv')));
  const verdict = verifyReplay(simulation, text, { gameVersion: GAME_VERSION, allow: ['storage'] });
  if (!verdict.ok) throw new Error(verdict.message);
  const { seed, ticks, start } = JSON.parse(text.trim());
  const { depth, kills, hero } = verdict.state;
  console.log(
    printable(
      `Verified: seed ${seed}, ${ticks} ticks, floor ${depth}, ${kills} slain, ${hero.gold} gold, ${hero.hp} health.`,
    ),
  );
  if (start) console.log('It begins from a save, so what came before that is not verified.');
} catch (error) {
  console.error(printable(`Not verified. ${error.message}`));
  process.exitCode = 1;
}
