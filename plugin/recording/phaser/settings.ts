import type * as Phaser from 'phaser';
import { phaser } from '../../phaser/library.js';
import { chooseSeedWith, seedOfConfig } from '../../phaser/rng/game-root.js';
import { type CanonicalSeed, canonicalSeed, type Seed } from '../../random/seed.js';
import type { Session } from '../page/session.js';
import { withPrivate } from './privates.js';

/** Phaser types these as read-only, and its seed as strings, though it holds whatever was passed. */
interface Settings {
  inputTouch: boolean | number;
  loaderMaxParallelDownloads: boolean | number;
  seed: unknown;
}

const seededByConfig: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export function hasOwnSeed(game: object): boolean {
  return seededByConfig.has(game);
}

/** Phaser's default is `Date.now() * Math.random()`, and nothing else marks it as a default. */
function isDefaultSeed(seed: unknown, lastRandom: number): boolean {
  return Array.isArray(seed) && seed.length === 1 && Math.abs(Number(seed[0]) / lastRandom - Date.now()) < 1000;
}

/** Records what Phaser has put in a new game's config from the device or the clock, before its managers read it. */
export function recordSettings(session: Session, game: Phaser.Game, lastRandom: number, pageSeed: CanonicalSeed): void {
  const config = withPrivate<Settings>(game.config);
  const clockReads = session.clock.timesRead;
  for (const name of ['inputTouch', 'loaderMaxParallelDownloads'] as const) {
    // Neither gives the player anything that input and the network do not.
    config[name] = session.asPhaserCode(() => session.reads.usually('device', `config.${name}`, [config[name]]));
  }

  const isPageSeed = (own: unknown): boolean => [own].flat().join() === [pageSeed].flat().join();
  // A page that passes the same seed here and to `recordGame` would have passed the run's.
  const readSeed = <T>(name: string, own: T | null, isRunSeedDefault: boolean = false): T | null => {
    const runSeed = Array.isArray(own) ? [session.seed].flat() : session.seed;
    const alike = (own === null ? isRunSeedDefault : isPageSeed(own)) ? [JSON.stringify(runSeed)] : [];
    return JSON.parse(session.reads.usually('seed', name, [JSON.stringify(own), ...alike]));
  };
  const isOwn = config.seed !== undefined && config.seed !== null && !isDefaultSeed(config.seed, lastRandom);
  // Phaser has asked for the time for that default, whether it needed one or not.
  session.clock.timesRead = Math.max(0, clockReads - Number(session.isInGame));
  const asJson = (seed: unknown): unknown => (typeof seed === 'bigint' ? String(seed) : seed);
  const ownSeed = Array.isArray(config.seed) ? config.seed.map(asJson) : asJson(config.seed);
  const seed = readSeed('config.seed', isOwn ? ownSeed : null);
  if (seed !== null) {
    seededByConfig.add(game);
    phaser.Math.RND.init(seed as string[]);
  }
  config.seed = seed ?? [String(session.seed)];

  chooseSeedWith(game, (own: Seed | undefined): Seed => {
    const chosen = readSeed('rng', own === undefined ? null : canonicalSeed('RngPlugin', own), seed === null);
    return chosen ?? (seed === null ? undefined : seedOfConfig(game)) ?? session.seed;
  });
}
