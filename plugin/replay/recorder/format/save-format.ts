import { isRecord } from '../../../common/arguments.js';
import { type Snapshot, SnapshotError } from '../../../random/snapshot.js';
import { sealOfText } from './format.js';

const SAVE_VERSION = 1;
export const SAVE_BEGINNING = '{"kind":"save",';

/** What a save gives back to the game. Its JSON is the save's **body**, which the verifier compares whole. */
export interface SavedGame {
  readonly data: unknown;
  readonly streams: Snapshot;
}

/** The first `pieces` of one sitting's recording. `order` counts the saves of this browser. */
export type ProofPart = readonly [sitting: string, pieces: number, order: number];

export interface StoredSave {
  readonly body: string;
  readonly proof: readonly ProofPart[];
}

/** A replay holds the index of one of these, and nothing of the text that was refused. */
const FAULTS = [
  'it was not written by run.save',
  'it is cut short, edited or damaged',
  'it is from a newer phaser-twister',
] as const;
const [FOREIGN, DAMAGED, NEWER] = [0, 1, 2];

export function refuseSave(key: string, fault: number): SnapshotError {
  return new SnapshotError(`Cannot load the save ${JSON.stringify(key)}: ${FAULTS[fault] ?? FAULTS[DAMAGED]}`);
}

export function writeSave({ body, proof }: StoredSave): string {
  return `${SAVE_BEGINNING}"version":${SAVE_VERSION},"proof":${JSON.stringify(proof)},"check":"${sealOfText(body)}","game":${body}}`;
}

const isPart = (part: unknown): boolean =>
  Array.isArray(part) && typeof part[0] === 'string' && Number.isSafeInteger(part[1]) && Number.isSafeInteger(part[2]);

/** Gives a number for a text that is no sound save, for `refuseSave`. A damaged list of proofs costs only the proof. */
export function readSave(text: string): StoredSave | number {
  try {
    const { kind, version, proof, check, game } = JSON.parse(text);
    if (kind !== 'save') return FOREIGN;
    if (version > SAVE_VERSION) return NEWER;
    const body = JSON.stringify(game);
    if (!isRecord(game) || sealOfText(body) !== check) return DAMAGED;
    return { body, proof: Array.isArray(proof) && proof.every(isPart) ? proof : [] };
  } catch {
    return text.startsWith(SAVE_BEGINNING) ? DAMAGED : FOREIGN;
  }
}

/** The parts that a value of `localStorage` needs. A save that is damaged or newer may yet be opened, so it counts too. */
export function proofNeededBy(text: string): ProofPart[] {
  const parts = text.startsWith(SAVE_BEGINNING)
    ? text.split('"check"', 1)[0].matchAll(/\["([^"]+)",(\d+),(\d+)\]/g)
    : [];
  return Array.from(parts, ([, sitting, pieces, order]) => [sitting, Number(pieces), Number(order)]);
}
