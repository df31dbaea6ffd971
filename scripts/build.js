import { execSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { assemblyScript } from './assembly-script.js';
import { licenceNotices } from './licence-notices.js';

const SCRIPT_TAG = 'phaser/script-tag.ts';
const notices = licenceNotices();

function bundle(options) {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [assemblyScript(), notices.plugin],
    build: { target: 'es2022', emptyOutDir: false, ...options },
  });
}

// One output file a source file, so that a game's bundler can drop whole modules, bundled libraries included.
const sources = readdirSync('plugin', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /(?<!\.d|\.as)\.ts$/.test(file) && file !== SCRIPT_TAG);

rmSync('dist', { recursive: true, force: true });

await bundle({
  minify: false,
  lib: { entry: Object.fromEntries(sources.map((file) => [file.slice(0, -3), `plugin/${file}`])), formats: ['es'] },
  rolldownOptions: {
    external: ['phaser', /^node:/],
    preserveEntrySignatures: 'allow-extension',
    // Engines fold a top-level `const` into hot code, but must read a `var` each time.
    output: { chunkFileNames: 'shared/[name]-[hash].js', topLevelVar: false },
  },
});

await bundle({
  lib: {
    entry: `plugin/${SCRIPT_TAG}`,
    formats: ['iife'],
    name: 'PhaserTwister',
    fileName: () => 'phaser-twister.min.js',
  },
  rolldownOptions: {
    external: ['phaser'],
    output: {
      globals: { phaser: 'globalThis.Phaser' },
      postBanner: `/*! phaser-twister ${JSON.parse(readFileSync('package.json', 'utf8')).version}, MIT. Bundles other works: see THIRD-PARTY-NOTICES.txt. */`,
    },
  },
});

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.text());
execSync('npx --no -- tsc -p tsconfig.build.json', { stdio: 'inherit' });
chmodSync('dist/node/cli/main.js', 0o755);
