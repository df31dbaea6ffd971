// What a run that has played through may still be refused for: its claims, and its seed.

import { describe } from '../../common/arguments.js';
import type { CanonicalSeed, Seed } from '../../random/seed.js';
import { refuseReplay } from '../format.js';
import { isSameSeed } from '../header.js';
import { CLAIM_KINDS, type ClaimKind, type Claims } from '../recorder/format/format.js';
import { asCode, covers, isSaveClaim, isStorageKey } from '../recorder/format/read-lists.js';
import { READ_NAMES } from '../recorder/format/stored-names.js';

/** Any player is free to choose a font, a window and a browser. */
const FREE_CHOICES: readonly ClaimKind[] = ['text', 'size', 'device'];
export const REFUSED_BY_DEFAULT: readonly ClaimKind[] = CLAIM_KINDS.filter((kind) => !FREE_CHOICES.includes(kind));

/** A forged list of keys could be any length. */
const MOST_NAMED = 20;

const withoutSuffix = (name: string): string => name.replace(READ_NAMES.changedFromOutside, '');

/** The keys that the page reveals are all listed, as the next player's run may read another of them. */
function storageToAllow(names: string[], reveal: readonly string[]): string[] {
  const revealed = reveal.filter(isStorageKey);
  const others = names.filter((name) => !covers(revealed, 'storage', name));
  const isKey = (name: string): boolean => isStorageKey(name) && !/[*,]/.test(name);
  return others.length <= MOST_NAMED && others.every(isKey) ? [...revealed, ...others] : ['storage'];
}

export function joinClaims(...all: Claims[]): Claims {
  const namesOf = (kind: ClaimKind): string[] => [...new Set(all.flatMap((claims) => claims[kind] ?? []))];
  return Object.fromEntries(CLAIM_KINDS.map((kind) => [kind, namesOf(kind)]).filter(([, names]) => names.length > 0));
}

/** No `refuse` lets a save through: only an `allow` that names it. */
function refusalOfSaves({ storage = [] }: Claims, allow: readonly string[]): string | undefined {
  const unproven = storage.filter((name) => isSaveClaim(name) && !covers(allow, 'storage', name)).slice(0, MOST_NAMED);
  if (unproven.length === 0) return undefined;
  const cure = `allow: ${asCode([...allow, ...unproven.map((name) => (/[*,]/.test(name) ? 'save.*' : name))])}`;
  return `It loads ${unproven.map(describe).join(', ')}, which is not the last save of the sittings so far: it was edited or rolled back, or its proof is lost. To trust any such save, pass ${cure}`;
}

/** Names every refused read, with the `allow` that would accept them all. Undefined if there is none. */
export function refusalOf(
  claims: Claims,
  refuse: readonly ClaimKind[],
  allow: readonly string[],
  reveal: readonly string[],
): string | undefined {
  const ofSaves = refusalOfSaves(claims, allow);
  if (ofSaves) return ofSaves;
  const refused = CLAIM_KINDS.filter((kind) => refuse.includes(kind))
    .map((kind) => {
      const names = [...new Set(claims[kind]?.map(withoutSuffix))];
      return { kind, names: names.filter((name) => !covers(allow, kind, name)) };
    })
    .filter(({ names }) => names.length > 0);
  if (refused.length === 0) return undefined;
  const reads = refused.map(({ kind, names }) => {
    const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '';
    return `'${kind}' (${names.slice(0, MOST_NAMED).map(describe).join(', ')}${more})`;
  });
  const needed = refused.flatMap(({ kind, names }) => (kind === 'storage' ? storageToAllow(names, reveal) : kind));
  const cure = `allow: ${asCode([...allow, ...needed])}, or each with --allow`;
  return `The run rests on claims that are refused: ${reads.join('; ')}. A player can forge these. If that gains them nothing, pass ${cure}`;
}

export function checkSeed(seed: CanonicalSeed, expected: Seed | undefined, isPagesOwn: boolean): void {
  if (expected === undefined || isSameSeed(seed, expected)) return;
  const whose = isPagesOwn ? "the page's own seed, " : '';
  const cures = 'Pass the right one as seed, or seed: null to accept any (--seed SEED or --seed any)';
  throw refuseReplay(`it is of seed ${describe(seed)}, not of ${whose}${describe(expected)}. ${cures}`);
}
