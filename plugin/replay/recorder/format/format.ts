import { hash, hashText } from '../../../random/hash.js';
import type { CanonicalSeed } from '../../../random/seed.js';

export const GAME_REPLAY_VERSION = 3;
export const MOST_SITTINGS = 1000;

/** The kinds of thing that a game reads from the player's device. */
export const CLAIM_KINDS = [
  'clock',
  'crypto',
  'device',
  'dialog',
  'file',
  'pixels',
  'seed',
  'size',
  'sound',
  'storage',
  'text',
] as const;

export type ClaimKind = (typeof CLAIM_KINDS)[number];

/** The names of what was read, by kind. */
export type Claims = Partial<Record<ClaimKind, string[]>>;

/** A gamepad, an event's fields and a file's timing are read like a device, but are input like a key, and so no claim. */
export const READ_KINDS = [...CLAIM_KINDS, 'gamepad', 'input'] as const;

export type ReadKind = (typeof READ_KINDS)[number];

export type Scalar = string | number | boolean | null;

/** The data of each kind of event: `s` is text and `n` a number. */
export const EVENT_SHAPES = {
  key: /^sssnnn$/,
  mouse: /^sn*$/,
  touch: /^sn+$/,
  lock: /^n$/,
  gamepad: /^sn$/,
  focus: /^s$/,
  scale: /^s{1,2}$/,
  resize: /^snn$/,
  file: /^sn$/,
  input: /^ss$/,
  clock: /^nn$/,
  dom: /^s$/,
  video: /^ssnn$/,
} as const;

export type Channel = keyof typeof EVENT_SHAPES;

export type EventData = readonly (string | number)[];

export type GameEvent = readonly [ticksSinceLast: number, channel: Channel, ...data: EventData];

/** Each change is three values: the ticks since the last, the earlier reads in its tick, and the new value. */
export type RecordedRead = readonly [kind: ReadKind, name: string, changes: readonly Scalar[]];

/** Pairs of a scene's key and its checksum; with `guard` or `state`, pairs of a place and its new value. */
export type Check = readonly [checksums: readonly string[], changes?: readonly (string | null)[]];

/** A whole game's run, as plain data that survives JSON. docs/formats.md describes each field. */
export interface GameReplay {
  readonly kind: 'game';
  readonly version: number;
  readonly seed: CanonicalSeed;
  readonly gameVersion?: string;
  readonly phaser: string;
  readonly epoch: number;
  readonly tickRate: number;
  readonly ticks: number;
  readonly checkEvery: number;
  readonly events: readonly GameEvent[];
  readonly reads: readonly RecordedRead[];
  readonly checks: readonly Check[];
  readonly lastCheck?: Check;
  /** From version 2: what the checks cover. */
  readonly checked?: 'scenes' | 'state';
  /** From version 2: a checksum of the game's code, which only serves to explain a desync. */
  readonly build?: string;
  readonly seal: string;
  /** The sittings that its loads rest on, oldest first, each up to its save. It is outside the seal. */
  readonly earlier?: readonly GameReplay[];
}

const SEALED = [
  'kind',
  'version',
  'seed',
  'gameVersion',
  'phaser',
  'epoch',
  'tickRate',
  'ticks',
  'checkEvery',
  'events',
  'reads',
  'checks',
  'lastCheck',
  'checked',
  'build',
] as const;

const SEALED_IN_VERSION_1 = 13;
const PIECE_LENGTH = 2 ** 16;

/** The fields of the format as JSON. They hold no objects, so a database that reorders keys does no harm. */
export function sealedText(replay: Omit<GameReplay, 'seal'>): string {
  return JSON.stringify(
    (replay.version === 1 ? SEALED.slice(0, SEALED_IN_VERSION_1) : SEALED).map((field) => replay[field]),
  );
}

/** In pieces, as hashing text needs a word of memory for each character. */
export function sealOfText(text: string): string {
  const digests: number[] = [];
  for (let at = 0; at < text.length; at += PIECE_LENGTH) digests.push(...hashText(text.slice(at, at + PIECE_LENGTH)));
  return hash(digests)
    .slice(0, 2)
    .map((word) => (word >>> 0).toString(36))
    .join('-');
}

/** A copy that shares nothing with its source. */
export function replayOfText(text: string, seal: string): GameReplay {
  const values: unknown[] = JSON.parse(text);
  const fields = values.map((value, i) => [SEALED[i], value]).filter(([, value]) => value !== null);
  return { ...Object.fromEntries(fields), seal };
}
