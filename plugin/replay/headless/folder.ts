import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const ORIGIN = 'https://game.invalid';
const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.json': 'application/json',
  '.xml': 'text/xml',
  '.wasm': 'application/wasm',
};

/** A page that is younger than this may be waiting for the rest of its deploy. */
const DEPLOY_MS = 5000;
/** These say nothing about whether a file is there. */
const READ_TROUBLE = /^E(ACCES|PERM|IO|MFILE|NFILE|NOMEM|STALE|BUSY)$/;

/** When the file last changed, or undefined if it is missing. */
function changeTimeOf(path: string): number | undefined {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return undefined;
  }
}

/** The page's folder, which is all of the web that a game in Node can reach. */
export class Folder {
  readonly pageUrl: string;
  /** The page's own timers that have still to fire. */
  readonly timers: Set<unknown> = new Set();
  /** The modules that the game has asked for with `import()`. */
  readonly gamesImports: string[] = [];
  readonly #root: string;
  readonly #base: string;
  /** For each path that the page has asked for, as it was then. */
  readonly #changeTimes: Map<string, number | undefined> = new Map();
  /** What the page asked for and could not be given: paths in the folder, and whole addresses elsewhere. */
  readonly #lacks: Set<string> = new Set();
  #readError: string | undefined;
  #answersDue = 0;
  #isClosed = false;

  constructor(
    private readonly page: string,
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
    if (!file) this.#lacks.add(this.#lackOf(address));
    return file?.bytes;
  }

  excuse(address: string, base: string | undefined): void {
    if (URL.canParse(address, base)) this.#lacks.delete(this.#lackOf(new URL(address, base).href));
  }

  /** The source of each script that the page has asked for. */
  scripts(): string[] {
    const paths = [...this.#changeTimes].flatMap(([path, time]) => (time && /\.m?js$/.test(path) ? path : []));
    return paths.map((path) => String(this.#file(encodeURI(path.slice(this.#root.length)))?.bytes));
  }

  get lacks(): string[] {
    return Array.from(this.#lacks, (lack) => `${lack}, which is not in the page's folder`);
  }

  get lacksOwnFile(): boolean {
    return [...this.#lacks].some((lack) => !URL.canParse(lack));
  }

  /** Why a failure may be the fault of the server's files, and not of the run. */
  async trouble(): Promise<string | undefined> {
    const age = Date.now() - (changeTimeOf(this.page) ?? 0);
    if (this.lacksOwnFile && age < DEPLOY_MS) await delay(Math.min(DEPLOY_MS, DEPLOY_MS - age));
    const [changed] = [...this.#changeTimes].find(([path, time]) => changeTimeOf(path) !== time) ?? [];
    return this.#readError ?? (changed && `${changed} changed during the run`);
  }

  #lackOf(address: string): string {
    const { origin, pathname, href } = new URL(address, this.pageUrl);
    return (origin === ORIGIN ? pathname.slice(1) : href).slice(0, 200);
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
      const asked = join(this.#root, decodeURIComponent(pathname));
      if (!this.#changeTimes.has(asked)) this.#changeTimes.set(asked, changeTimeOf(asked));
      const path = realpathSync.native(asked);
      return path.startsWith(this.#root) ? { path, bytes: readFileSync(path) } : undefined;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (READ_TROUBLE.test(code)) this.#readError ??= message;
      return undefined;
    }
  }

  typeOf(address: string): string {
    return `${TYPES[extname(new URL(address, this.pageUrl).pathname)] ?? 'application/octet-stream'}; charset=utf-8`;
  }
}
