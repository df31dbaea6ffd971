import { availableParallelism, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assembly-script.js';
import { cryptFiles } from './scripts/crypt-files.js';
import { lootFilesFromSource } from './scripts/loot-files.js';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const ending = (suffix: string): string => `test/**/*.${suffix}.test.ts`;
const SUFFIXES = ['phaser', 'dist', 'smoke', 'slow', 'browser'];

// A worker's verifiers may grow to 768 MiB each, and it has an open game and its own heap beside them.
const PROCESSES_A_WORKER = 2;
const BYTES_A_WORKER = 2.5 * 2 ** 30;
const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
const WORKERS = Math.max(1, Math.min(availableParallelism(), 4, Math.floor(memory / BYTES_A_WORKER)));

// Alone and last: software rendering needs the whole machine.
const IN_BROWSER = {
  globalSetup: 'test/support/announce-browser.ts',
  fileParallelism: false,
  sequence: { groupOrder: 1 },
};

function onBuiltPackage(suffix: string, options: object = {}) {
  const test = { name: suffix, include: [ending(suffix)], testTimeout: 180_000, hookTimeout: 180_000, ...options };
  return { extends: true as const, test };
}

function headlessPhaser(name: string, phaserPackage: string) {
  return {
    extends: true as const,
    resolve: { alias: { phaser: here(`node_modules/${phaserPackage}/dist/phaser.js`) } },
    test: { name, include: [ending('phaser')], environment: 'jsdom', setupFiles: ['test/support/canvas-stub.js'] },
  };
}

// Serves the example game and runs the tests, both on the source. scripts/build.js builds the package.
export default defineConfig({
  plugins: [assemblyScript(), cryptFiles(), lootFilesFromSource()],
  resolve: {
    alias: [
      { find: /^phaser-twister$/, replacement: here('plugin/index.ts') },
      { find: /^phaser-twister\/core$/, replacement: here('plugin/core.ts') },
      { find: /^phaser-twister\/vite\/runtime$/, replacement: here('plugin/tools/vite/runtime.ts') },
      { find: /^phaser-twister\/compat$/, replacement: here('plugin/compat/index.ts') },
    ],
  },
  test: {
    testTimeout: 60_000,
    maxWorkers: WORKERS,
    env: { PHASER_TWISTER_PROCESSES: String(PROCESSES_A_WORKER) },
    // A test's suffix chooses its project, and `unit` takes all the rest. So no test can be left out.
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,js}'],
          exclude: ['test/fixtures', ...SUFFIXES.map(ending)],
          // Importing the source anew for each file would take a minute in all.
          isolate: false,
        },
      },
      headlessPhaser('phaser4', 'phaser'),
      headlessPhaser('phaser3', 'phaser3'),
      headlessPhaser('phaser370', 'phaser370'),
      onBuiltPackage('dist'),
      onBuiltPackage('smoke', IN_BROWSER),
      onBuiltPackage('slow'),
      onBuiltPackage('browser', IN_BROWSER),
    ],
  },
});
