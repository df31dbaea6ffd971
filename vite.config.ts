import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assembly-script.js';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

// Alone and last: software rendering needs the whole machine.
const IN_BROWSER = {
  globalSetup: 'test/support/announce-browser.ts',
  fileParallelism: false,
  sequence: { groupOrder: 1 },
};

function slow(name: string, include: string[], options: object = {}) {
  return { extends: true as const, test: { name, include, testTimeout: 180_000, hookTimeout: 180_000, ...options } };
}

function headlessPhaser(name: string, phaserPackage: string) {
  return {
    extends: true as const,
    resolve: { alias: { phaser: here(`node_modules/${phaserPackage}/dist/phaser.js`) } },
    test: {
      name,
      include: ['test/phaser/*.test.ts'],
      environment: 'jsdom',
      setupFiles: ['test/support/canvas-stub.js'],
    },
  };
}

// Serves the example game and runs the tests, both on the source. scripts/build.js builds the package.
export default defineConfig({
  plugins: [assemblyScript()],
  resolve: {
    alias: [
      { find: /^phaser-twister$/, replacement: here('plugin/index.ts') },
      { find: /^phaser-twister\/core$/, replacement: here('plugin/core.ts') },
      { find: /^phaser-twister\/compat$/, replacement: here('plugin/compat/index.ts') },
    ],
  },
  test: {
    testTimeout: 60_000,
    // Vitest would leave one core idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [
            'test/{engine,math,random,tables,loot,space,levels,terrain,simulation,compat,pinned}/!(exports).test.ts',
            'test/example-game/{rules,lab}.test.ts',
            'test/recording/{format,page,phaser}/!(*.browser).test.ts',
          ],
          // Importing the source anew for each file would take a minute in all.
          isolate: false,
        },
      },
      headlessPhaser('phaser4', 'phaser'),
      headlessPhaser('phaser3', 'phaser3'),
      headlessPhaser('phaser370', 'phaser370'),
      {
        extends: true,
        // For the inner loop: the pinned values and the behaviour of the core, without its statistics.
        test: {
          name: 'quick',
          include: ['test/{random,tables,loot,simulation,pinned}/*.test.ts'],
          exclude: ['**/{distributions,counts-and-waits,odds,sheets,exports}.test.ts'],
          isolate: false,
        },
      },
      slow('package', [
        'test/{cli,docs}/!(*.browser).test.ts',
        'test/recording/node/{open-game,pinned,verdicts}.test.ts',
        'test/pinned/exports.test.ts',
        'test/package/{layers,tarball}.test.ts',
        'test/example-game/{arcade,crypt}.test.ts',
      ]),
      slow('arcade', ['test/browser/arcade.test.ts'], IN_BROWSER),
      slow('builds', ['test/package/templates.test.ts', 'test/recording/node/!(open-game|pinned|verdicts).test.ts']),
      slow('browser', ['test/browser/!(arcade).test.ts', 'test/**/*.browser.test.ts'], IN_BROWSER),
      slow('engines', ['test/engines/*.test.ts']),
    ],
  },
});
