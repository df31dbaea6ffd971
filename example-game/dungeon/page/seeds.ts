import { tidySeed } from 'phaser-twister';

const LONGEST_SEED = 100;

/** One text is one floor, whether it comes from a link, the box or the inspector. No text gives a new seed. */
export function seedOf(text?: string | null): string | undefined {
  return tidySeed(text?.slice(0, LONGEST_SEED) ?? '') || undefined;
}

export function seedInUrl(): string | undefined {
  return seedOf(new URLSearchParams(location.search).get('seed'));
}

export function linkTo(seed: unknown): string {
  const url = new URL(location.href);
  url.searchParams.set('seed', String(seed));
  return url.href;
}

/** By UTC, so that the whole world plays the same dungeon. */
export function seedOfTheDay(): string {
  return `day ${new Date().toISOString().slice(0, 10)}`;
}
