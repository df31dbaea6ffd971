import { isAbsolute, resolve } from 'node:path';
import { normalizePath, type UserConfig, version } from 'vite';

interface Bundler {
  onResolve(
    options: { filter: RegExp },
    resolve: (asked: { path: string; resolveDir: string }) => object | undefined,
  ): void;
}

/** Vite bundles a game's dependencies without our plugin. This leaves their sheets out, for the dev server to read. */
export function leavingSheetsOut(sheets: RegExp, isIncluded: (file: string) => boolean): UserConfig['optimizeDeps'] {
  const name = 'phaser-twister:loot-in-dependencies';
  const fileOf = (source: string, folder: string): string | undefined => {
    const file = normalizePath(resolve(folder, source));
    const isOfDependency = (source.startsWith('.') || isAbsolute(source)) && file.includes('/node_modules/');
    return isOfDependency && sheets.test(file) && isIncluded(file) ? file : undefined;
  };
  if (Number.parseInt(version, 10) >= 8) {
    const resolveId = (source: string, importer = '.'): { id: string; external: 'absolute' } | undefined => {
      const id = fileOf(source, resolve(importer, '..'));
      return id === undefined ? undefined : { id, external: 'absolute' };
    };
    return { rolldownOptions: { plugins: [{ name, resolveId }] } };
  }
  const setup = (esbuild: Bundler): void =>
    esbuild.onResolve({ filter: new RegExp(sheets.source) }, ({ path, resolveDir }) => {
      const file = fileOf(path, resolveDir);
      return file === undefined ? undefined : { path: file, external: true };
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } };
}
