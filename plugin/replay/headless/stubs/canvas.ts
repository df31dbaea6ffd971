import { inert, inertClass } from './inert.js';
import { ofPage } from './realm.js';
import type { Stub } from './stub.js';

/** Phaser knows these by their real numbers, from 0x1400 up. Other constants need only differ. */
const TYPES = ['BYTE', 'UNSIGNED_BYTE', 'SHORT', 'UNSIGNED_SHORT', 'INT', 'UNSIGNED_INT', 'FLOAT'];

/** A WebGL context that agrees to everything, so that a game takes the paths that it took in the browser. */
function inertWebGl(canvas: HTMLCanvasElement): unknown {
  const constants: string[] = [];
  const invent = (name: string): unknown => {
    if (/^[A-Z]/.test(name)) return TYPES.includes(name) ? 0x1400 + TYPES.indexOf(name) : constants.push(name);
    return /^(create|getUniformLocation)/.test(name) ? () => ({}) : () => {};
  };
  const nameOf = (constant: number): string => constants[constant - 1] ?? '';
  const gl: Record<string, unknown> = inert(
    {
      canvas,
      get drawingBufferWidth() {
        return canvas.width;
      },
      get drawingBufferHeight() {
        return canvas.height;
      },
      getContextAttributes: () => ({}),
      getSupportedExtensions: () => ['ANGLE_instanced_arrays', 'OES_vertex_array_object', 'OES_standard_derivatives'],
      getExtension: () => inert({}, invent),
      getParameter: (constant: number) =>
        /SIZE/.test(nameOf(constant)) ? 16_384 : /BOX|VIEWPORT|COLOR/.test(nameOf(constant)) ? [0, 0, 0, 0] : 16,
      getShaderParameter: () => true,
      getShaderPrecisionFormat: () => ({ precision: 23 }),
      getProgramParameter: (_program: unknown, constant: number) => (nameOf(constant).startsWith('ACTIVE') ? 0 : true),
      getAttribLocation: () => 0,
      getError: () => 0,
      checkFramebufferStatus: () => gl.FRAMEBUFFER_COMPLETE,
    },
    invent,
  );
  return gl;
}

/** As much of a PNG file as gives its size, which is all that an image has here. */
function pngHeader({ width, height }: HTMLCanvasElement): Buffer {
  const header = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'.padEnd(33, '\0'), 'latin1');
  header.writeUInt32BE(width, 16);
  header.writeUInt32BE(height, 20);
  return header;
}

/** Canvases that take every call and draw nothing. What a game measures on them comes from the replay. */
export const addCanvas: Stub = (window, folder) => {
  class ImageData {
    readonly data: Uint8ClampedArray;
    readonly width: number;
    readonly height: number;

    constructor(...args: (Uint8ClampedArray | number)[]) {
      const given = args.find((each) => typeof each === 'object');
      const [width, height] = args.filter((each) => typeof each === 'number');
      this.width = width;
      this.height = height ?? (given?.length ?? 0) / 4 / width;
      this.data = given ?? new window.Uint8ClampedArray(4 * Math.abs(this.width * this.height));
    }
  }

  const fonts = new WeakMap<object, string>();
  class CanvasRenderingContext2D {
    constructor(readonly canvas: unknown) {}

    get font(): string {
      return fonts.get(this) ?? '10px sans-serif';
    }

    set font(font: string) {
      fonts.set(this, font);
    }

    measureText(text: string): object {
      const em = Number(/([\d.]+)p[xt]/.exec(this.font)?.[1] ?? 10);
      return ofPage({
        width: 0.55 * em * String(text).length,
        actualBoundingBoxAscent: 0.85 * em,
        actualBoundingBoxDescent: 0.25 * em,
      });
    }

    getImageData(_x: number, _y: number, width: number, height: number): ImageData {
      return new ImageData(width, height);
    }

    createImageData(like: ImageData | number, height: number): ImageData {
      return typeof like === 'object' ? new ImageData(like.width, like.height) : new ImageData(like, height);
    }
  }

  const contexts = new WeakMap<object, unknown>();
  Object.assign(window, { ImageData, CanvasRenderingContext2D, Path2D: inertClass() });
  for (const name of ['WebGLRenderingContext', 'WebGL2RenderingContext', 'WebGLTexture']) window[name] = class {};
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement, type: string): unknown {
      const make2d = (): unknown =>
        inert(new CanvasRenderingContext2D(this), (name) => (name.startsWith('create') ? () => inert({}) : () => {}));
      // Phaser's pool hands one canvas to both kinds of user.
      if (type !== '2d') return inertWebGl(this);
      if (!contexts.has(this)) contexts.set(this, make2d());
      return contexts.get(this);
    },
    toDataURL(this: HTMLCanvasElement): string {
      return this.width * this.height > 0 ? `data:image/png;base64,${pngHeader(this).toString('base64')}` : 'data:,';
    },
    toBlob(this: HTMLCanvasElement, callback: BlobCallback): void {
      const blob = new window.Blob([pngHeader(this) as BlobPart], { type: 'image/png' });
      folder.laterForPage(() => callback(blob));
    },
  });
};
