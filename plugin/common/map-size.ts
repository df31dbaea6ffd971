import { checkInteger } from './arguments.js';

export const MAX_SIDE = 4096;
export const MAX_CELLS = 4_194_304;

export function checkMapSize(call: string, width: number, height: number, leastSide: number = 1): void {
  checkInteger(call, 'width', width, leastSide, MAX_SIDE);
  checkInteger(call, 'height', height, leastSide, MAX_SIDE);
  if (width * height > MAX_CELLS) {
    throw new RangeError(
      `${call}: a map has at most ${MAX_CELLS} tiles, so a width of ${width} allows a height of ${Math.floor(MAX_CELLS / width)}, but got ${height}`,
    );
  }
}
