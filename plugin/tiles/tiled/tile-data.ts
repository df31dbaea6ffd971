import { Gunzip, Unzlib } from 'fflate';
import { describe, isList, isWord, messageOf } from '../../common/arguments.js';
import { matchesChecksum } from './checksums.js';
import { damaged, TiledError, type TiledNode } from './nodes.js';

/** Small, as a piece can unpack to a thousand times its size. */
const PIECE = 2048;

const wrongCount = (what: string, found: number | string, cells: number): TiledError =>
  damaged(`${what} has ${found} tiles for its ${cells} cells`);

/** Stops as soon as there is more than the layer holds. */
function unpack(what: string, packed: Uint8Array, compression: unknown, cells: number): Uint8Array {
  if (compression !== 'zlib' && compression !== 'gzip') {
    throw new TiledError(
      `is compressed with ${describe(compression)}: in Tiled's Map Properties, set Tile Layer Format to CSV or zlib`,
    );
  }
  const bytes = new Uint8Array(4 * cells);
  let length = 0;
  const stream = new (compression === 'zlib' ? Unzlib : Gunzip)((piece: Uint8Array) => {
    if (length + piece.length > bytes.length) throw wrongCount(what, 'too many', cells);
    bytes.set(piece, length);
    length += piece.length;
  });
  for (let start = 0; start < packed.length; start += PIECE)
    stream.push(packed.subarray(start, start + PIECE), start + PIECE >= packed.length);
  if (length === bytes.length && !matchesChecksum(packed, bytes, compression))
    throw damaged(`${what} does not match its checksum`);
  return bytes.subarray(0, length);
}

function fromBase64(what: string, text: string, compression: unknown, cells: number): Uint32Array {
  let bytes: Uint8Array;
  try {
    const characters = atob(text.trim());
    bytes = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
    if (compression) bytes = unpack(what, bytes, compression, cells);
  } catch (error) {
    throw error instanceof TiledError ? error : damaged(`${what} cannot be unpacked: ${messageOf(error)}`);
  }
  if (bytes.length !== 4 * cells) throw wrongCount(what, Math.floor(bytes.length / 4), cells);
  const view = new DataView(bytes.buffer);
  return new Uint32Array(cells).map((_, i) => view.getUint32(4 * i, true));
}

/** The tile numbers of a layer or of one of its chunks, in any of Tiled's encodings. */
export function readTileData(what: string, data: unknown, layer: TiledNode, cells: number): Uint32Array {
  if (typeof data === 'string' && layer.encoding === 'base64') return fromBase64(what, data, layer.compression, cells);
  const values =
    typeof data === 'string'
      ? data
          .trim()
          .replace(/,$/, '')
          .split(',', cells + 1)
      : data;
  if (!isList(values)) throw damaged(`${what} has no tiles`);
  if (values.length !== cells) throw wrongCount(what, values.length > cells ? 'too many' : values.length, cells);
  return new Uint32Array(cells).map((_, i) => {
    const value = values[i];
    const gid = typeof value === 'string' && value.trim() ? Number(value) : value;
    if (!isWord(gid)) throw damaged(`${what} has the tile ${describe(value)}`);
    return gid;
  });
}
