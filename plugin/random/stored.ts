import { describe, isRecord, messageOf } from '../common/arguments.js';

/** The common start of reading anything that was stored: JSON text or an object, of a version that we know. */
export function openStored(
  source: unknown,
  newestVersion: number,
  refuse: (cause: string) => Error,
): Record<string, unknown> {
  let data = source;
  if (typeof source === 'string') {
    try {
      data = JSON.parse(source.replace(/^\uFEFF/, ''));
    } catch (error) {
      throw refuse(`it is not valid JSON, and may be cut short (${messageOf(error)})`);
    }
  }
  if (!isRecord(data)) throw refuse(`expected an object or its JSON text, but got ${describe(data)}`);
  const { version } = data;
  if (!Number.isInteger(version) || (version as number) < 1)
    throw refuse(`it is some other kind of file (its version is ${describe(version)})`);
  if ((version as number) > newestVersion) {
    throw refuse(`it has version ${version}, from a newer phaser-twister; this one reads up to ${newestVersion}`);
  }
  return data;
}
