import { SourceMap } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Folder } from './folder.js';

function inSource(folder: Folder, url: string, path: string, line: number, column: number): string | undefined {
  try {
    const map = new SourceMap(JSON.parse(String(folder.find(`${url}.map`)?.bytes)));
    const entry = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in entry)) return undefined;
    return `${resolve(dirname(path), entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  } catch {
    // The build has no map for it.
    return undefined;
  }
}

/** Turns the page's addresses in a stack into paths: of the game's source if the build has maps, else of the build. */
export function stackInFolder(stack: string, folder: Folder): string {
  return stack.replace(/(https:\/\/[^\s?)]+)(?:\?[^\s)]*)?:(\d+):(\d+)/g, (whole, url, line, column) => {
    const path = folder.find(url)?.path;
    return path ? (inSource(folder, url, path, Number(line), Number(column)) ?? `${path}:${line}:${column}`) : whole;
  });
}
