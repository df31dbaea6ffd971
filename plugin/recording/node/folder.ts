import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';

const ORIGIN = 'https://game.invalid';
const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.xml': 'text/xml',
  '.wasm': 'application/wasm',
};

/** The page's folder, which is all of the web that a verified game can reach. */
export class Folder {
  readonly pageUrl: string;
  readonly #root: string;

  constructor(
    page: string,
    private readonly note: (trouble: string) => void,
  ) {
    this.#root = join(dirname(page), sep);
    this.pageUrl = `${ORIGIN}/${encodeURIComponent(basename(page))}`;
  }

  read(address: string): Buffer | undefined {
    const url = new URL(address, this.pageUrl);
    if (url.protocol === 'data:') {
      const [, header, body] = /^([^,]*),(.*)$/s.exec(address) ?? ['', '', ''];
      return header.endsWith(';base64') ? Buffer.from(body, 'base64') : Buffer.from(decodeURIComponent(body));
    }
    // A build for a base such as /my-game/ has that before every path.
    const segments = url.origin === ORIGIN ? url.pathname.split('/').slice(1) : [];
    for (let skipped = 0; skipped < segments.length; skipped++) {
      const bytes = this.#readFile(segments.slice(skipped));
      if (bytes) return bytes;
    }
    this.note(`${url.origin === ORIGIN ? url.pathname.slice(1) : url.href} is not in the page's folder`);
    return undefined;
  }

  respond(address: string): Response {
    const bytes = this.read(address);
    const type = TYPES[extname(new URL(address, this.pageUrl).pathname)] ?? 'application/octet-stream';
    return new Response((bytes as BodyInit | undefined) ?? '', {
      status: bytes ? 200 : 404,
      headers: { 'content-type': `${type}; charset=utf-8` },
    });
  }

  #readFile(segments: string[]): Buffer | undefined {
    try {
      const path = realpathSync.native(join(this.#root, ...segments.map(decodeURIComponent)));
      return path.startsWith(this.#root) ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }
}
