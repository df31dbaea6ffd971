import { addMembers, ofPage } from './realm.js';
import type { Stub } from './stub.js';

/** The bytes of the blobs that requests have given, which can then be read with no wait. */
export const bytesOfBlob: WeakMap<object, Uint8Array> = new WeakMap();

const isRead = (method: string): boolean => /^(get|head)$/i.test(method);
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** `XMLHttpRequest` follows a byte-order mark, though `fetch` does not. */
function markedTextOf(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

/** `fetch` and `XMLHttpRequest` read from the page's folder. Any other request of the game's never answers. */
export const addRequests: Stub = (window, folder) => {
  const find = (method: string, address: string | URL): Buffer | undefined =>
    isRead(method) ? folder.read(new URL(address, window.document.baseURI).href) : undefined;
  const bodyOf = (bytes: Buffer, type: string, url: string): unknown => {
    if (type === 'arraybuffer') return new window.Uint8Array(bytes).buffer;
    if (type === 'json') return window.JSON.parse(textOf(bytes));
    if (type === 'document') return new window.DOMParser().parseFromString(markedTextOf(bytes), 'text/xml');
    if (type !== 'blob') return type === 'utf-8' ? textOf(bytes) : markedTextOf(bytes);
    const blob = new window.Blob([bytes as BlobPart], { type: folder.typeOf(url) });
    bytesOfBlob.set(blob, bytes);
    return blob;
  };

  // Each page has classes of its own, which it may patch.
  class PageResponse extends Response {}
  class Answer extends PageResponse {
    constructor(
      private readonly file: Buffer | undefined,
      private readonly address: string,
    ) {
      super((file as BodyInit | undefined) ?? '', {
        status: file ? 200 : 404,
        headers: { 'content-type': folder.typeOf(address) },
      });
    }

    #read<T>(type: string): Promise<T> {
      return ofPage(
        folder.answerLater(undefined).then(() => bodyOf(this.file ?? Buffer.of(), type, this.address) as T),
      );
    }

    override text = (): Promise<string> => this.#read('utf-8');
    override json = (): Promise<unknown> => this.#read('json');
    override blob = (): Promise<Blob> => this.#read('blob');
    override arrayBuffer = (): Promise<ArrayBuffer> => this.#read('arraybuffer');
  }

  const fetch = (request: string | URL | Request, options?: RequestInit): Promise<Response> =>
    new Promise((resolve, reject) => {
      const { url = String(request), method = 'GET' } = request as Partial<Request>;
      const bytes = find(options?.method ?? method, url);
      if (!bytes && folder.isGamesTurn()) return;
      const signal = options?.signal;
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason));
      folder.later(() => resolve(new Answer(bytes, url)));
    });

  class XMLHttpRequest extends window.EventTarget {
    readonly upload: EventTarget = new window.EventTarget();
    readyState = 0;
    status = 0;
    responseType = '';
    responseURL = '';
    response: unknown = '';
    onprogress: (() => void) | null = null;
    #request = { method: 'GET', url: '', isAsync: true };
    /** A request that never answers hears of no abort either, as the player's had probably ended by then. */
    #willAnswer = false;

    get responseText(): unknown {
      return this.response;
    }

    open(method: string, url: string, isAsync = true): void {
      this.#request = { method, url: String(url), isAsync };
      this.readyState = 1;
    }

    send(): void {
      const { method, url, isAsync } = this.#request;
      const bytes = find(method, url);
      const answer = (): void => {
        if (this.readyState !== 1) return;
        const response = bytes ? bodyOf(bytes, this.responseType, url) : '';
        const responseURL = new URL(url, window.document.baseURI).href;
        Object.assign(this, { status: bytes ? 200 : 404, response, responseURL });
        this.#end('load');
      };
      // Phaser's loader, known by its bound handler, must hear of a failure.
      const isOfLoader = this.onprogress?.name.startsWith('bound');
      this.#willAnswer = Boolean(bytes || isOfLoader) || !folder.isGamesTurn();
      if (!isAsync) answer();
      else if (this.#willAnswer) folder.later(answer);
    }

    abort(): void {
      if (this.#willAnswer) this.#end('abort');
      this.readyState = 0;
    }

    #end(outcome: 'load' | 'abort'): void {
      [this.#willAnswer, this.readyState] = [false, 4];
      for (const type of ['readystatechange', outcome, 'loadend']) {
        this.addEventListener(type, (event) => Reflect.get(this as object, `on${type}`)?.call(this, event), {
          once: true,
        });
        this.dispatchEvent(new window.ProgressEvent(type));
      }
    }

    getResponseHeader(name: string): string | null {
      return /^content-type$/i.test(name) ? folder.typeOf(this.#request.url) : null;
    }

    getAllResponseHeaders(): string {
      return `content-type: ${this.getResponseHeader('content-type')}\r\n`;
    }

    setRequestHeader(): void {}

    overrideMimeType(): void {}
  }

  Object.assign(XMLHttpRequest, { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 });
  addMembers(window, { fetch, XMLHttpRequest, Response: PageResponse, Request: class extends Request {} });
};
