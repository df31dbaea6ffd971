import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, it } from 'vitest';

const LAYERS = 'checks engine math random tables loot space replay compat page phaser node'.split(' ');

it.each(LAYERS)('plugin/%s imports only from the folders above it', (layer) => {
  const isAllowed = (file, name) => {
    if (name === 'phaser') return layer === 'phaser';
    if (name.startsWith('node:')) return layer === 'node';
    return (
      !name.startsWith('.') || LAYERS.indexOf(join(layer, file, '..', name).split(sep)[0]) <= LAYERS.indexOf(layer)
    );
  };
  const files = readdirSync(`plugin/${layer}`, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const offences = files.flatMap((file) =>
    (readFileSync(`plugin/${layer}/${file}`, 'utf8').match(/(?<= from ')[^']+(?=';)/g) ?? []).filter(
      (name) => !isAllowed(file, name),
    ),
  );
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

it('has no files that import each other in a circle, even for types', () => {
  const files = readdirSync('plugin', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const importsOf = (file) =>
    [...readFileSync(`plugin/${file}`, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, name]) =>
      join(file, '..', `${name}.ts`),
    );
  expect(circlesIn({ a: ['b'], b: ['c', 'a'] })).toEqual(['a -> b -> a']);
  expect(circlesIn(Object.fromEntries(files.map((file) => [file, importsOf(file)])))).toEqual([]);
});
