// The lists of `reveal` and `allow`. Each item is a kind of claim, or a key of storage that may end in `*`.

import { badArgument, listOf } from '../../../common/arguments.js';
import type { ClaimKind } from './format.js';

export const STORE_NAMES = ['localStorage', 'sessionStorage'] as const;

export type StoreName = (typeof STORE_NAMES)[number];

/** Such as `'localStorage.difficulty'`, or `'localStorage.slot*'` for every key that begins so. */
export type StorageKey = `${StoreName}.${string}`;

export const isStorageKey = (name: string): boolean => STORE_NAMES.some((store) => name.startsWith(`${store}.`));

/** The name of the claim that a load makes, if no sitting proves its save. */
export type SaveClaim = `save.${string}`;

export const claimOfSave = (key: string): SaveClaim => `save.${key}`;
export const isSaveClaim = (name: string): boolean => name.startsWith('save.');

export function checkReadList(call: string, option: 'reveal' | 'allow', list: unknown, kinds: readonly string[]): void {
  const isKey = (item: string): boolean => isStorageKey(item) || (option === 'allow' && isSaveClaim(item));
  const isItem = (item: unknown): boolean =>
    typeof item === 'string' && (kinds.includes(item) || (isKey(item) && !item.slice(0, -1).includes('*')));
  const offences = Array.isArray(list) ? list.filter((item) => !isItem(item)) : [list];
  if (offences.length === 0) return;
  const expected = `${option} must be a list of ${listOf(kinds)}, or of keys such as "localStorage.best" and "localStorage.slot*"`;
  throw badArgument(call, expected, offences[0], Array.isArray(list));
}

export function covers(list: readonly string[], kind: ClaimKind, name: string): boolean {
  const isKeyOf = (item: string): boolean => (item.endsWith('*') ? name.startsWith(item.slice(0, -1)) : name === item);
  return (
    (list.includes(kind) && !(kind === 'storage' && isSaveClaim(name))) || (kind === 'storage' && list.some(isKeyOf))
  );
}

/** As a developer would type it into the code. */
export function asCode(list: Iterable<string>): string {
  return `[${Array.from(new Set(list), (item) => `'${item.replace(/['\\]/g, '\\$&')}'`).join(', ')}]`;
}
