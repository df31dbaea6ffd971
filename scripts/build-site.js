// npm run site [FOLDER]: builds the examples and the lab as a static site, which works from any subfolder.

import { resolve } from 'node:path';
import { build } from 'vite';

const PAGES = ['.', 'crypt', 'lab', 'arcade', 'dungeon'];

await build({
  root: 'example-game',
  configFile: 'vite.config.ts',
  base: './',
  logLevel: 'warn',
  build: {
    outDir: resolve(process.argv[2] ?? 'site'),
    emptyOutDir: process.argv[2] === undefined,
    chunkSizeWarningLimit: 2000, // Phaser
    rolldownOptions: { input: PAGES.map((page) => resolve('example-game', page, 'index.html')) },
  },
});
