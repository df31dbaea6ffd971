// Real Phaser runs headless under jsdom once canvases and images pretend to work.

const pixels = (_x, _y, width = 1, height = 1) => ({ width, height, data: new Uint8ClampedArray(4 * width * height) });
const measureText = (text) => ({ width: 8 * text.length, actualBoundingBoxAscent: 8, actualBoundingBoxDescent: 2 });

window.HTMLCanvasElement.prototype.getContext = function getContext(type) {
  if (type !== '2d') return null;
  return new Proxy(
    { canvas: this, getImageData: pixels, measureText },
    { get: (context, name) => context[name] ?? (() => {}) },
  );
};

Object.defineProperty(window.HTMLImageElement.prototype, 'src', {
  set() {
    Object.assign(this, { width: 32, height: 32 });
    setTimeout(() => this.onload?.());
  },
});

window.focus = () => {};
