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
  /** The page's own timers that have still to fire. */
  readonly timers: Set<unknown> = new Set();
  readonly #root: string;
  readonly #base: string;
  #answersDue = 0;
  #isClosed = false;

  constructor(
    page: string,
    /** Whether the code that is asking is the game's. */
    readonly isGamesTurn: () => boolean,
  ) {
    this.#root = join(dirname(page), sep);
    this.pageUrl = `${ORIGIN}/${encodeURIComponent(basename(page))}`;
    this.#base = this.#baseOf(String(this.#file(new URL(this.pageUrl).pathname)?.bytes));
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

  /** Like `later`, for what a replay does not record. The game never gets that, so that it cannot come at another tick. */
  laterForPage(work: () => void): void {
    if (!this.isGamesTurn()) this.later(work);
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
    const { origin, pathname } = new URL(address, this.pageUrl);
    if (origin !== ORIGIN) return undefined;
    const base = this.#base;
    return (
      this.#file(pathname) ??
      (base && pathname.startsWith(`${base}/`) ? this.#file(pathname.slice(base.length)) : undefined)
    );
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

  /** A build for a base such as /my-game/ has that before the paths of its scripts, or in a `<base>`. */
  #baseOf(html: string): string {
    for (const [, tag, path] of html.matchAll(
      /<(script|link|base)\b[^>]*?\b(?:src|href)\s*=\s*["']?(\/(?!\/)[^"'\s>?#]*)/gi,
    )) {
      if (tag.toLowerCase() === 'base') return path.slice(0, path.lastIndexOf('/'));
      for (const { index } of path.matchAll(/\//g)) if (this.#file(path.slice(index))) return path.slice(0, index);
    }
    return '';
  }

  #file(pathname: string): { path: string; bytes: Buffer } | undefined {
    try {
      const path = realpathSync.native(join(this.#root, decodeURIComponent(pathname)));
      return path.startsWith(this.#root) ? { path, bytes: readFileSync(path) } : undefined;
    } catch {
      return undefined;
    }
  }

  typeOf(address: string): string {
    return `${TYPES[extname(new URL(address, this.pageUrl).pathname)] ?? 'application/octet-stream'}; charset=utf-8`;
  }
}
