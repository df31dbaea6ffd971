import { crc32, deflateSync } from 'node:zlib';

/** A PNG whose left half is opaque, in this colour, and whose right half is clear. */
export const png = (width, height, colour = [240, 180, 40]) =>
  pngOf(width, height, (x) => [...colour, x < width / 2 ? 255 : 0]);

/** `pixelAt` gives red, green, blue and alpha. */
export function pngOf(width, height, pixelAt) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const frame = Buffer.alloc(body.length + 8);
    frame.writeUInt32BE(data.length);
    body.copy(frame, 4);
    frame.writeUInt32BE(crc32(body), body.length + 4);
    return frame;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rowAt = (y) => [0, ...Array.from({ length: width }, (_, x) => pixelAt(x, y)).flat()];
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.from(Array.from({ length: height }, (_, y) => rowAt(y)).flat()))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A square wave, as 8-bit mono WAV. */
export function wav(seconds) {
  const rate = 8000;
  const samples = Buffer.from(Array.from({ length: rate * seconds }, (_, i) => (i % 20 < 10 ? 64 : 192)));
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const format = [word(16), word(0x10001), word(rate), word(rate), word(0x80001)];
  return Buffer.concat([
    Buffer.from('RIFF'),
    word(36 + samples.length),
    Buffer.from('WAVEfmt '),
    ...format,
    Buffer.from('data'),
    word(samples.length),
    samples,
  ]);
}
