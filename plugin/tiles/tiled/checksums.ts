// fflate unpacks zlib and gzip without looking at their checksums, so one wrong bit could give another room.

const ADLER_PRIME = 65521;
const CRC_POLYNOMIAL = 0xedb88320;

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % ADLER_PRIME;
    high = (high + low) % ADLER_PRIME;
  }
  return high * 2 ** 16 + low;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC_POLYNOMIAL & -(crc & 1));
  }
  return ~crc >>> 0;
}

/** zlib ends with its checksum, and gzip with its checksum and then the length. */
export function matchesChecksum(packed: Uint8Array, unpacked: Uint8Array, compression: 'zlib' | 'gzip'): boolean {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  return compression === 'zlib'
    ? view.getUint32(packed.length - 4) === adler32(unpacked)
    : view.getUint32(packed.length - 8, true) === crc32(unpacked);
}
