import { execSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { assemblyScript } from './assembly-script.js';
import { flatStdlib } from './flat-stdlib.js';
import { licenceNotices } from './licence-notices.js';

const SCRIPT_TAG = 'tools/script-tag';
const notices = licenceNotices();

function bundle(options, alias = []) {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [assemblyScript(), flatStdlib(), notices.plugin],
    resolve: { alias },
    build: { target: 'es2022', emptyOutDir: false, ...options },
  });
}

// One output file a source file, so that a game's bundler can drop whole modules, bundled libraries included.
const sources = readdirSync('plugin', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /(?<!\.d|\.as)\.ts$/.test(file) && !file.startsWith(SCRIPT_TAG));

rmSync('dist', { recursive: true, force: true });

await bundle({
  minify: false,
  sourcemap: true,
  lib: { entry: Object.fromEntries(sources.map((file) => [file.slice(0, -3), `plugin/${file}`])), formats: ['es'] },
  rolldownOptions: {
    // The decoders differ between Node and a browser, so the game's own bundler must choose.
    external: ['phaser', 'vite', /^node:/, /^@exodus\/bytes/],
    preserveEntrySignatures: 'allow-extension',
    // Engines fold a top-level `const` into hot code, but must read a `var` each time.
    output: { chunkFileNames: 'shared/[name]-[hash].js', topLevelVar: false },
  },
});

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const postBanner = `/*! phaser-twister ${version}, MIT. Bundles other works: see THIRD-PARTY-NOTICES.txt. */`;
// A later target would write Math.pow as **.
const minify = { compress: { target: 'es2015' } };
for (const [entry, file] of Object.entries({ main: 'phaser-twister', workbook: 'phaser-twister-xlsx' })) {
  await bundle(
    {
      lib: {
        entry: `plugin/${SCRIPT_TAG}/${entry}.ts`,
        formats: ['iife'],
        name: 'PhaserTwister',
        fileName: () => `${file}.min.js`,
      },
      rolldownOptions: {
        external: ['phaser'],
        output: { globals: { phaser: 'globalThis.Phaser' }, postBanner, minify },
      },
    },
    [{ find: /^.*\/load-reader\.js$/, replacement: resolve(`plugin/${SCRIPT_TAG}/load-reader.ts`) }],
  );
  // A page that names no charset reads its scripts as Windows-1252.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(
    `dist/${file}.min.js`,
    readFileSync(`dist/${file}.min.js`, 'utf8').replace(/[\u0080-\uffff]/g, escaped),
  );
}

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.text());
execSync('npx --no -- tsc -p tsconfig.build.json', { stdio: 'inherit' });
chmodSync('dist/tools/cli/main.js', 0o755);
