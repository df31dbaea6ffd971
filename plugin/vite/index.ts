import { relative } from 'node:path';
import {
  createFilter,
  type FilterPattern,
  normalizePath,
  type Plugin,
  type ResolvedConfig,
  type ViteDevServer,
} from 'vite';
import { checkBoolean, checkOptions } from '../checks/arguments.js';
import { printable } from '../checks/printable.js';
import { checkParseOptions, type ParseOptions } from '../loot/files/source.js';
import { moduleCode, RUNTIME } from './module-code.js';
import { readLoot, writeDeclaration } from './read-loot.js';

export interface LootFilesOptions extends ParseOptions {
  /** Whether a warning fails the build, as a problem does: true by default. */
  strict?: boolean;
  /** The CSV, TSV, XLSX and JSONC files to handle, as globs or patterns. By default, those with `.loot` before the extension. */
  include?: FilterPattern;
}

const CALL = 'lootFiles';
const SHEET = /\.(csv|tsv|xlsx|jsonc)$/i;
const LOOT_FILE = /\.loot\.\w+$/i;

/** A spreadsheet saves in several steps, and the file is whole only after the last. */
const SETTLING_MS = 100;

/** An id of its own keeps Vite from reloading the page when a save removes the file for a moment. */
const moduleIdOf = (file: string): string => `\0loot:${file}.js`;

function reloadOnSave(server: ViteDevServer, isLootFile: (file: string) => boolean): void {
  const timers = new Map<string, NodeJS.Timeout>();
  function reload(file: string): void {
    const module = server.moduleGraph.getModuleById(moduleIdOf(file));
    if (module) server.reloadModule(module);
  }
  server.watcher.on('all', (event, path) => {
    const file = normalizePath(path);
    if (!isLootFile(file)) return;
    clearTimeout(timers.get(file));
    if (event !== 'unlink') timers.set(file, setTimeout(reload, SETTLING_MS, file).unref());
  });
}

/**
 * A Vite plugin that reads loot files at build time, so that a game can import them. It keeps their types in a `.d.ts`
 * file beside each. While the dev server runs, a saved edit reaches the game with no reload.
 *
 * @example export default { plugins: [lootFiles()] };
 */
export function lootFiles(options: LootFilesOptions = {}): Plugin {
  checkOptions(CALL, options, ['strict', 'include', 'columns', 'encoding', 'grid']);
  const { strict = true, include, ...parseOptions } = options;
  checkBoolean(CALL, 'strict', strict);
  checkParseOptions(CALL, parseOptions);
  const filesById = new Map<string, string>();
  let isIncluded: (file: string) => boolean;
  let config: ResolvedConfig;
  let server: ViteDevServer | undefined;

  return {
    name: 'phaser-twister:loot',
    enforce: 'pre',

    // Vite's scan cannot see this import, and would reload the page on meeting it. A linked package is not bundled.
    config({ optimizeDeps }) {
      const isBundled =
        import.meta.url.includes('/node_modules/') && !optimizeDeps?.exclude?.includes('phaser-twister');
      return isBundled ? { optimizeDeps: { include: [RUNTIME] } } : undefined;
    },

    configResolved(resolved) {
      config = resolved;
      isIncluded = createFilter(include ?? LOOT_FILE, undefined, { resolve: config.root });
    },

    configureServer(started) {
      const isVitest = config.plugins.some(({ name }) => name.startsWith('vitest'));
      server = isVitest ? undefined : started;
      if (server) reloadOnSave(server, (file) => filesById.has(moduleIdOf(file)));
    },

    async resolveId(source, importer) {
      if (filesById.has(source)) return source;
      // Only what the game's code imports: a request to the dev server must not reach files that Vite would refuse.
      if (!SHEET.test(source) || !importer || importer.endsWith('.html')) return undefined;
      const file = (await this.resolve(source, importer, { skipSelf: true }))?.id;
      if (!file || !SHEET.test(file) || !isIncluded(file)) return undefined;
      filesById.set(moduleIdOf(file), file);
      return moduleIdOf(file);
    },

    async load(id) {
      const file = filesById.get(id);
      if (file === undefined) return undefined;
      if (server) server.watcher.add(file);
      else this.addWatchFile(file);
      const name = relative(config.root, file);
      const loot = await readLoot(file, name, parseOptions, strict);
      for (const warning of loot.warnings) config.logger.warn(printable(`${name}: warning: ${warning}`));
      writeDeclaration(file, loot);
      return { code: moduleCode(loot.tables.values()), map: { mappings: '' } };
    },
  };
}
