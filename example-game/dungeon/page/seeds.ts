import { tidySeed } from 'phaser-twister';

const LONGEST_SEED = 100;

export function seedInUrl(): string | undefined {
  return new URLSearchParams(location.search).get('seed')?.slice(0, LONGEST_SEED).trim() || undefined;
}

export function linkTo(seed: unknown): string {
  const url = new URL(location.href);
  url.searchParams.set('seed', String(seed));
  return url.href;
}

/** By UTC, so that the whole world plays the same dungeon. */
export function seedOfTheDay(): string {
  return `daily-${new Date().toISOString().slice(0, 10)}`;
}

/** A link's seed is taken as it is, and may be untidy, so the one on show and the daily ones keep their spelling. */
export function typedSeed(text: string, current: string): string | undefined {
  const tidy = tidySeed(text);
  if (tidy === tidySeed(current)) return current;
  return tidy.replace(/^daily(\d{4})(\d\d)(\d\d)$/, 'daily-$1-$2-$3') || undefined;
}
