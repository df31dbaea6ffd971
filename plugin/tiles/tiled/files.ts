import { describe, isRecord, messageOf } from '../../common/arguments.js';
import { damaged, TiledError, type TiledNode, tooLarge } from './nodes.js';
import { parseTiled } from './parse.js';

/** Gives a file's text or its parsed JSON, or `undefined` if there is no such file. */
export type ReadFile = (path: string) => string | object | undefined | null;

export type FileKind = 'map' | 'tileset' | 'template' | 'world' | 'project' | 'level';

const MAX_CELLS_IN_ALL = 50_000_000;

/** LDtk's projects and levels, and files from before Tiled 1.0, do not say what they are. */
export function kindOf(node: TiledNode): string {
  if (typeof node.type === 'string') return node.type;
  if (node.defs) return 'project';
  if ('layerInstances' in node) return 'level';
  if (node.maps || node.patterns) return 'world';
  if (node.layers) return 'map';
  if (node.object) return 'template';
  return node.tilewidth ? 'tileset' : 'unknown';
}

/** Runs a reader of one file, so that its errors name that file. */
export function inFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof TiledError) error.path ??= path;
    throw error;
  }
}

/** The files of one job. Each is asked for and parsed once. */
export class TiledFiles {
  readonly #nodes: Map<string, TiledNode | TiledError> = new Map();
  readonly #made: Map<TiledNode, unknown> = new Map();
  #cells = 0;

  constructor(private readonly read: ReadFile) {}

  /** Asks for files before any of them is needed, so that a loader learns of them all at once. */
  request(paths: readonly string[]): void {
    for (const path of paths) {
      try {
        if (!this.#nodes.has(path)) this.#nodes.set(path, this.#parse(path));
      } catch (error) {
        if (!(error instanceof TiledError)) throw error;
        error.path = path;
        this.#nodes.set(path, error);
      }
    }
  }

  /** Each kind of file refers only to kinds below it, so checking the kind also rules out a circle. */
  open(path: string, ...kinds: FileKind[]): TiledNode {
    this.request([path]);
    const node = this.#nodes.get(path) as TiledNode | TiledError;
    if (node instanceof TiledError) throw node;
    return inFile(path, () => {
      const kind = kindOf(node);
      if (kinds.includes(kind as FileKind)) return node;
      const actual = /^(map|tileset|template|world|project|level)$/.test(kind)
        ? `a ${kind}`
        : 'not a file of Tiled or LDtk';
      throw new TiledError(`should be a ${kinds.join(' or a ')}, but is ${actual}`);
    });
  }

  /** What `make` gives for a file that many others refer to. It is called once. */
  shared<T>(path: string, kind: FileKind, make: (node: TiledNode) => T): T {
    const node = this.open(path, kind);
    if (!this.#made.has(node))
      this.#made.set(
        node,
        inFile(path, () => make(node)),
      );
    return this.#made.get(node) as T;
  }

  /** To be called before memory is taken for so many cells. */
  countCells(cells: number): void {
    this.#cells += cells;
    if (this.#cells > MAX_CELLS_IN_ALL) throw tooLarge(`${MAX_CELLS_IN_ALL} cells in all the layers of all the maps`);
  }

  #parse(path: string): TiledNode {
    let file: ReturnType<ReadFile>;
    try {
      file = this.read(path);
    } catch (error) {
      throw new TiledError(`cannot be read: ${messageOf(error)}`);
    }
    if (file === undefined || file === null) throw new TiledError('is missing');
    if (file instanceof Promise) throw new TiledError('came as a promise: load the files first, so that read has them');
    if (ArrayBuffer.isView(file)) file = new TextDecoder().decode(file as Uint8Array);
    if (typeof file === 'string' && /^\s*<(!doctype )?html/i.test(file))
      throw new TiledError('is missing: the server sent a web page in its place');
    const node = parseTiled(file);
    if (!isRecord(node)) throw damaged(`it holds ${describe(node)}`);
    return node;
  }
}
