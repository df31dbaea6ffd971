import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, it } from 'vitest';

const LAYERS = ['engine', 'math', 'random', 'tables', 'space', 'replay', 'compat', 'phaser', 'cli'];

it.each(LAYERS)('plugin/%s imports only from the folders above it', (layer) => {
  const isAllowed = (file, name) => {
    if (name === 'phaser') return layer === 'phaser';
    if (name.startsWith('node:')) return layer === 'cli';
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
