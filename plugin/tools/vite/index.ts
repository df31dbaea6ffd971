import { existsSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import {
  createFilter,
  type FilterPattern,
  normalizePath,
  type Plugin,
  type ResolvedConfig,
  type UserConfig,
  version,
} from 'vite';
import { checkBoolean, checkOptions } from '../../common/arguments.js';
import { printable } from '../../common/printable.js';
import { checkParseOptions, type ParseOptions } from '../../loot/files/source.js';
import { hashText } from '../../random/hash.js';
import { leavingSheetsOut } from './dependencies.js';
import { LiveEdits } from './live-edits.js';
import { moduleCode, RUNTIME } from './module-code.js';
import { readLoot, writeDeclaration } from './read-loot.js';

export interface LootFilesOptions extends ParseOptions {
  /** Whether a warning fails the build, as a problem does: true by default. */
  strict?: boolean;
  /** The CSV, TSV, XLSX and JSONC files to handle, as globs or patterns. By default, those with `.loot` before the extension. */
  include?: FilterPattern;
}

type SheetReader = Plugin & { api: { isIncluded(file: string): boolean } };

const CALL = 'lootFiles';
const SHEET = /\.(csv|tsv|xlsx|jsonc)$/i;
const LOOT_FILE = /\.loot\.\w+$/i;

/** `#loot` or `tables/chests` may lead to a sheet too. */
const NAME_OF_PACKAGE = /^[#@\w][^:?]*$/;

/**
 * An id of its own keeps Vite from reloading the page when a save removes the file for a moment.
 * It goes into a URL, so it has none of the path's `%` or `#`.
 */
function moduleIdOf(file: string): string {
  const [first, second] = Array.from(hashText(file), (word) => (word >>> 0).toString(36));
  return `\0loot:${basename(file).replace(/\W/g, '-')}-${first}${second}.js`;
}

/** Vite 4 takes a `#` in a file's name for the start of a fragment, and so does not find the file. */
function fileBeside(importer: string | undefined, source: string): string | undefined {
  const file = importer && source.startsWith('.') && normalizePath(resolve(importer, '..', source));
  return file && existsSync(file) ? file : undefined;
}

/** The part that a worker's build needs too. */
function sheetReader({ strict = true, include, ...parseOptions }: LootFilesOptions): SheetReader {
  const filesById = new Map<string, string>();
  let isIncluded: (file: string) => boolean;
  let config: ResolvedConfig;
  let liveEdits: LiveEdits | undefined;
  const warn = (text: string): void => config.logger.warn(printable(text));

  const reader: SheetReader = {
    name: 'phaser-twister:loot',
    enforce: 'pre',
    api: { isIncluded: (file) => isIncluded(file) },

    configResolved(resolved) {
      config = resolved;
      // Vite 4 has listed its workers' plugins before ours can add to the config.
      if (Array.isArray(config.worker.plugins)) config.worker.plugins.unshift(reader);
      isIncluded = createFilter(include ?? LOOT_FILE, undefined, { resolve: config.root });
    },

    configureServer(server) {
      const isVitest = config.plugins.some(({ name }) => name.startsWith('vitest'));
      liveEdits = isVitest ? undefined : new LiveEdits(server);
    },

    closeBundle: () => liveEdits?.close(),

    async resolveId(source, importer, options) {
      if (filesById.has(source)) return source;
      // A request to the dev server must not reach files that Vite would refuse.
      const isAskedByCode = options.ssr || (importer && !importer.endsWith('.html'));
      if (!isAskedByCode || !(SHEET.test(source) || NAME_OF_PACKAGE.test(source))) return undefined;
      const resolved = await this.resolve(source, importer, { ...options, skipSelf: true });
      const file = resolved?.id.replace(/\?v=\w+$/, '') ?? fileBeside(importer, source);
      if (!file || !SHEET.test(file) || !isIncluded(file)) return resolved;
      filesById.set(moduleIdOf(file), file);
      return moduleIdOf(file);
    },

    async load(id) {
      const file = filesById.get(id);
      if (file === undefined) return undefined;
      if (liveEdits) liveEdits.watch(file, id);
      else this.addWatchFile(file);
      const name = relative(config.root, file);
      const loot = await readLoot(file, name, parseOptions, strict);
      for (const warning of loot.warnings) warn(`${name}: warning: ${warning}`);
      const obstacle = writeDeclaration(file, loot);
      if (obstacle)
        warn(`${name}: its types could not be written beside it (${obstacle}), so the compiler will not know them`);
      return { code: moduleCode(loot.tables.values()), map: { mappings: '' } };
    },
  };
  return reader;
}

/**
 * A Vite plugin that reads loot files at build time, so that a game can import them. It keeps their types in a `.d.ts`
 * file beside each. While the dev server runs, a saved edit reaches the game with no reload.
 *
 * @example export default { plugins: [lootFiles()] };
 */
export function lootFiles(options: LootFilesOptions = {}): Plugin {
  checkOptions(CALL, options, ['strict', 'include', 'columns', 'encoding', 'grid']);
  const { strict = true, include: _, ...parseOptions } = options;
  checkBoolean(CALL, 'strict', strict);
  checkParseOptions(CALL, parseOptions);
  const reader = sheetReader(options);

  return {
    ...reader,
    config({ optimizeDeps }): UserConfig {
      // Vite's scan cannot see the runtime's import, and would reload the page on meeting it. A linked package is not bundled.
      const isBundled =
        import.meta.url.includes('/node_modules/') && !optimizeDeps?.exclude?.includes('phaser-twister');
      return {
        optimizeDeps: { include: isBundled ? [RUNTIME] : [], ...leavingSheetsOut(SHEET, reader.api.isIncluded) },
        worker: version.startsWith('4.') ? {} : { plugins: () => [sheetReader(options)] },
      };
    },
  };
}
