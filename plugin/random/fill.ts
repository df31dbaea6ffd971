import { badArgument } from '../common/arguments.js';
import { type ByteArray, typedArrayName } from './bytes.js';
import type { MutableList } from './collections.js';
import type { WordStream } from './engine/word-stream.js';
import { bigWords } from './integers.js';
import { float32, unit } from './reals.js';

/** Described, as a game with an older `target` has no names for these two. */
type BigIntArray = ArrayBufferView & { [index: number]: bigint; readonly length: number };

export type TypedArray =
  ByteArray | Int16Array | Uint16Array | Int32Array | Uint32Array | BigIntArray | Float32Array | Float64Array;

/** Storing wraps an unsigned draw into a signed element, so one draw serves both. */
function elementDraw(name: string | undefined): ((source: WordStream) => number | bigint) | undefined {
  if (name === 'Float64Array') return unit;
  if (name === 'Float32Array') return (source) => float32(source, '[0,1)');
  if (name?.includes('nt64')) return (source) => bigWords(source, 2);
  if (name?.includes('nt16')) return (source) => source.int32() >>> 16;
  if (name?.includes('nt8')) return (source) => source.int32() >>> 24;
  return undefined;
}

export function fill(source: WordStream, target: TypedArray): void {
  const name = typedArrayName(target);
  if (name?.includes('nt32')) {
    source.fill(new Int32Array(target.buffer, target.byteOffset, target.length));
    return;
  }
  const draw = elementDraw(name);
  if (!draw) throw badArgument('fill', 'pass a typed array of integers or of 32- or 64-bit floats', target, false);
  const elements: MutableList = target;
  for (let i = 0; i < elements.length; i++) elements[i] = draw(source);
}
