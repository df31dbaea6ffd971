import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';

const ORIGIN = 'https://game.invalid';
const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.json': 'application/json',
  '.xml': 'text/xml',
  '.wasm': 'application/wasm',
};

/** The page's folder, which is all of the web that a game in Node can reach. */
export class Folder {
  readonly pageUrl: string;
  /** What the page asked for, and could not be given. */
  readonly lacks: Set<string> = new Set();
  readonly #root: string;
  #answersDue = 0;
  #isClosed = false;

  constructor(
    page: string,
    /** Whether the code that is asking is the game's. */
    readonly isGamesTurn: () => boolean,
  ) {
    this.#root = join(dirname(page), sep);
    this.pageUrl = `${ORIGIN}/${encodeURIComponent(basename(page))}`;
  }

  get isBusy(): boolean {
    return this.#answersDue > 0;
  }

  /** Everything that a browser would answer later goes through here, and so comes in the order of asking. */
  later(work: () => void): void {
    this.#answersDue++;
    setImmediate(() => {
      this.#answersDue--;
      if (!this.#isClosed) work();
    });
  }

  /** Like `later`, with a value, for which it may have to wait first. */
  async answerLater<T>(value: T | Promise<T>): Promise<T> {
    this.#answersDue++;
    try {
      const result = await value;
      return await new Promise((resolve) => this.later(() => resolve(result)));
    } finally {
      this.#answersDue--;
    }
  }

  close(): void {
    this.#isClosed = true;
  }

  find(address: string): { path: string; bytes: Buffer } | undefined {
    const url = new URL(address, this.pageUrl);
    // A build for a base such as /my-game/ has that before every path.
    const segments = url.origin === ORIGIN ? url.pathname.split('/').slice(1) : [];
    for (let skipped = 0; skipped < segments.length; skipped++) {
      try {
        const path = realpathSync.native(join(this.#root, ...segments.slice(skipped).map(decodeURIComponent)));
        if (path.startsWith(this.#root)) return { path, bytes: readFileSync(path) };
      } catch {
        // It may be found with less of its path.
      }
    }
    return undefined;
  }

  read(address: string): Buffer | undefined {
    if (address.startsWith('data:')) {
      const [, header, body] = /^([^,]*),(.*)$/s.exec(address) ?? ['', '', ''];
      return header.endsWith(';base64') ? Buffer.from(body, 'base64') : Buffer.from(decodeURIComponent(body));
    }
    const file = this.find(address);
    const { origin, pathname, href } = new URL(address, this.pageUrl);
    if (!file)
      this.lacks.add(
        `${(origin === ORIGIN ? pathname.slice(1) : href).slice(0, 200)}, which is not in the page's folder`,
      );
    return file?.bytes;
  }

  typeOf(address: string): string {
    return `${TYPES[extname(new URL(address, this.pageUrl).pathname)] ?? 'application/octet-stream'}; charset=utf-8`;
  }
}
