import type * as Phaser from 'phaser';
import { messageOf } from '../../common/arguments.js';
import { RoomError } from '../../levels/rooms/set/problems.js';
import type { ReadFile } from '../../tiles/tiled/files.js';
import { pathFrom } from '../../tiles/tiled/paths.js';
import { phaser } from '../library.js';
import type { FileConfig } from '../loader/configs.js';
import { refuseFile, type StrictCache } from '../loader/strict-cache.js';

type Loader = Phaser.Loader.LoaderPlugin;
type File = Phaser.Loader.File;

export interface Recipe<T> {
  readonly type: string;
  readonly extension: string;
  readonly cache: StrictCache<T>;
  /** It may be called several times, with more files each time. */
  open(paths: string[], read: ReadFile): { value: T; images: readonly string[]; warnings: readonly string[] };
}

/** The game gives URLs, but the names that Tiled adds to their folders are not URLs yet. */
function urlOf(path: string, given: readonly string[]): string {
  if (path.startsWith('data:')) return path;
  // These two cannot be meant as a part of a URL.
  const mended = (url: string): string => url.replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent);
  if (given.includes(path)) return mended(path);
  const folders = given.flatMap((url) =>
    Array.from(url.matchAll(/\//g), ({ index }) => pathFrom('', url.slice(0, index + 1))),
  );
  const known = folders.reduce((most, folder) => (path.startsWith(folder) ? Math.max(most, folder.length) : most), 0);
  if (known === 0 && path.includes('://')) return mended(path);
  return mended(path.slice(0, known)) + path.slice(known).replace(/[%?#]/g, encodeURIComponent);
}

/**
 * Loads Tiled's files in rounds: it opens what it has, and fetches whatever that asks for. Each goes through Phaser's
 * loader, so it is recorded and replayed like any other file. To the loader this is their `MultiFile`.
 */
class TiledLoad<T> {
  readonly #parts: File[] = [];
  /** The path of each part that has not come yet. */
  readonly #awaited: Map<File, string> = new Map();
  readonly #texts: Map<string, string> = new Map();
  readonly #lostImages: string[] = [];
  readonly #asked: Set<string> = new Set();
  #opened: ReturnType<Recipe<T>['open']> | undefined = undefined;
  #hasEmittedError = false;

  constructor(
    private readonly loader: Loader,
    private readonly recipe: Recipe<T>,
    private readonly key: string,
    private readonly paths: string[],
    private readonly xhrSettings: FileConfig['xhrSettings'],
  ) {
    // A failed download reaches no method of its file.
    loader.on('loaderror', this.#onLoadError);
    for (const path of new Set(paths)) this.#fetch(path, false);
  }

  isReadyToProcess(): boolean {
    return false;
  }

  onFileComplete(file: File): void {
    const path = this.#awaited.get(file);
    if (path === undefined || !this.loader.scene) return;
    const { textureManager } = this.loader;
    if (!this.#opened) this.#texts.set(path, file.xhrLoader?.responseText ?? '');
    else if (!textureManager.exists(path)) textureManager.addImage(path, file.data);
    this.#settle(file);
  }

  onFileFailed(file: File): void {
    const path = this.#awaited.get(file);
    if (path === undefined || !this.loader.scene) return;
    if (this.#opened) this.#lostImages.push(path);
    this.#settle(file);
  }

  readonly #onLoadError = (file: File): void => {
    this.#hasEmittedError ||= this.#awaited.has(file);
    this.onFileFailed(file);
  };

  #fetch(path: string, isImage: boolean): void {
    const { loader, key, xhrSettings } = this;
    const { path: folder, prefix } = loader;
    // The key and the paths have these already.
    Object.assign(loader, { path: '', prefix: '' });
    const config = { key, url: urlOf(path, this.paths), xhrSettings };
    const file = isImage
      ? new phaser.Loader.FileTypes.ImageFile(loader, config)
      : new phaser.Loader.File(loader, { ...config, type: 'text', cache: false, responseType: 'text' });
    Object.assign(loader, { path: folder, prefix });

    // All have the game's key, for `loaderror`. A number tells them apart, as a path may differ from host to host.
    const number = this.#parts.push(file);
    const type = number === 1 ? this.recipe.type : `${this.recipe.type} part ${number}`;
    Object.assign(file, { type, cache: false, multiFile: this });
    this.#asked.add(path);
    this.#awaited.set(file, path);
    loader.addFile(file);
  }

  #settle(file: File): void {
    this.#awaited.delete(file);
    this.loader.flagForRemoval(file);
    if (this.#awaited.size > 0 || !this.loader.isLoading()) return;
    const problems = this.#opened ? this.#imageProblems() : this.#open();
    if (this.#awaited.size > 0) return;
    this.loader.off('loaderror', this.#onLoadError);
    if (problems.length > 0) this.#fail(new RoomError(problems));
    else this.#succeed();
  }

  /** Gives the problems, which count only if there is nothing more to fetch. */
  #open(): readonly string[] {
    const wanted = new Set<string>();
    const read = (path: string): string | undefined => {
      if (!this.#asked.has(path)) wanted.add(path);
      return this.#texts.get(path);
    };
    let opened: ReturnType<Recipe<T>['open']> | undefined;
    let problems: readonly string[] = [];
    try {
      opened = this.recipe.open(this.paths, read);
    } catch (error) {
      problems = error instanceof RoomError ? error.problems : [messageOf(error)];
    }
    // Even if it has opened, as a set leaves out a level of weight 0 whose file it lacks.
    for (const path of wanted) this.#fetch(path, false);
    if (!opened || wanted.size > 0) return problems;
    this.#opened = opened;
    for (const path of new Set(this.#opened.images))
      if (!this.loader.textureManager.exists(path)) this.#fetch(path, true);
    return [];
  }

  #imageProblems(): string[] {
    return this.#lostImages.map((path) => `the image ${JSON.stringify(path)} is missing or damaged`).sort();
  }

  #succeed(): void {
    const { loader, key, recipe } = this;
    const { value, warnings = [] } = this.#opened ?? {};
    if (warnings.length > 0) console.warn(warnings.map((warning) => `${key}: ${warning}`).join('\n'));
    recipe.cache.add(key, value);
    loader.emit('filecomplete', key, recipe.type, value);
    loader.emit(`filecomplete-${recipe.type}-${key}`, key, recipe.type, value);
  }

  #fail(failure: RoomError): void {
    const { cache } = this.recipe;
    if (this.#hasEmittedError) {
      console.error(failure.message);
      cache.failures.set(this.key, failure);
    } else refuseFile(this.#parts[0], cache, failure);
  }
}

export function loadTiled<T>(loader: Loader, config: FileConfig<string | readonly string[]>, recipe: Recipe<T>): void {
  const { type, cache } = recipe;
  const { extension = recipe.extension, xhrSettings } = config;
  // Files that are never loaded, for Phaser's own rules on prefixes, paths and keys that are taken.
  const files = [config.url]
    .flat()
    .map((url) => new phaser.Loader.File(loader, { type, key: config.key, url, extension, cache }));
  if (loader.keyExists(files[0])) return;
  const paths = files.map(({ url }) => String(url));
  new TiledLoad(loader, recipe, files[0].key, paths, xhrSettings);
}
