import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { StitchedLevel } from '../../levels/rooms/types.js';

/** Writes a level for Tiled. `read` is the files that it was made from, by their full paths. */
export function writeLevel(level: StitchedLevel, file: string, read: ReadonlySet<string>): void {
  if (read.has(resolve(file))) throw new Error('it is one of the files that were read, so it is left as it is');
  const map = level.toTiled();
  const withImages = [...map.layers, ...map.tilesets, ...map.tilesets.flatMap(({ tiles = [] }) => tiles)];
  for (const each of withImages) {
    if (each.image && !/^\w{2,}:/.test(each.image))
      each.image = relative(dirname(file), each.image).replaceAll('\\', '/');
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(map)}\n`);
}
