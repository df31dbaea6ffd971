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
