import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

/** In order. A file is in the longest that fits its path. The files at the top of plugin/ are the entry points. */
const LAYERS =
  `common common/xml common/math random/engine tiles/tiled tiles/ldtk random tables loot shapes levels levels/rooms
  tiles/autotile compat replay replay/simulation phaser replay/recorder/format replay/recorder/page replay/recorder/saves replay/recorder/phaser
  replay/recorder/bar replay/headless tools tools/cli tools/vite . tools/script-tag`.split(/\s+/);
const MAY_KNOW_PHASER = ['phaser', 'replay/recorder/phaser', 'replay/recorder/bar', 'replay/headless', 'tools/cli'];
const MAY_KNOW_NODE = ['replay/headless', 'tools', 'tools/cli', 'tools/vite'];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')));
const importsOf = (file) =>
  Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'[;)]/g), ([, name]) =>
    name.startsWith('.') ? posix.join(file, '..', name.replace(/\.js$/, '.ts')) : name,
  );
const layerOf = (file) =>
  posix.dirname(file) === 'plugin'
    ? '.'
    : LAYERS.filter((layer) => file.startsWith(`plugin/${layer}/`))
        .sort()
        .at(-1);

it('has at most twelve folders at the top', () => {
  const folders = readdirSync('plugin', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.length).toBeLessThanOrEqual(12);
});

it('has a layer for every file', () => {
  expect(filesIn('plugin').filter((file) => !layerOf(file))).toEqual([]);
});

it.each(LAYERS)('plugin/%s imports only from the folders above it', (layer) => {
  const isAllowed = (name) => {
    if (name === 'phaser') return MAY_KNOW_PHASER.includes(layer);
    if (name.startsWith('node:')) return MAY_KNOW_NODE.includes(layer);
    return !name.startsWith('plugin/') || LAYERS.indexOf(layerOf(name)) <= LAYERS.indexOf(layer);
  };
  const files = filesIn('plugin').filter((file) => layerOf(file) === layer);
  const offences = files.flatMap((file) => importsOf(file).flatMap((name) => (isAllowed(name) ? [] : [[file, name]])));
  expect([files.length > 0, offences]).toEqual([true, []]);
});

function circlesIn(importsByFile) {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) for (const next of importsByFile[file] ?? []) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of Object.keys(importsByFile)) visit(file, []);
  return circles;
}

it.each(['plugin', 'example-game'])(
  'has no files in %s that import each other in a circle, even for types',
  (folder) => {
    expect(circlesIn({ a: ['b'], b: ['c', 'a'] })).toEqual(['a -> b -> a']);
    expect(circlesIn(Object.fromEntries(filesIn(folder).map((file) => [file, importsOf(file)])))).toEqual([]);
  },
);
