import { strFromU8, Unzip, UnzipInflate } from 'fflate';
import { LIMITS } from '../../rules/limits.js';

/** Small, as a piece can unpack to a thousand times its size. */
const PIECE = 8192;

/** The XML files of a zip, by their paths in lower case. Sizes are counted as they come, as a zip may lie about them. */
export function unzipXml(bytes: Uint8Array): Map<string, () => string> {
  const files = new Map<string, () => string>();
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      unpacked += piece.length;
      if (unpacked <= LIMITS.unpackedSize) pieces.push(piece);
      if (isLast)
        files.set(file.name.toLowerCase().replaceAll('\\', '/').replace(/^\//, ''), () => strFromU8(joined(pieces)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PIECE) {
    unzip.push(bytes.subarray(start, start + PIECE), start + PIECE >= bytes.length);
    if (unpacked > LIMITS.unpackedSize)
      throw new Error(`unpacked, it is larger than the limit of ${LIMITS.unpackedSize / 2 ** 20} MiB`);
  }
  return files;
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let end = 0;
  for (const piece of pieces) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}
