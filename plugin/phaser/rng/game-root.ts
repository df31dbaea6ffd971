import type * as Phaser from 'phaser';
import { hashText } from '../../random/hash.js';
import { gameRoots } from '../../random/read-snapshot.js';
import { Rng } from '../../random/rng.js';
import { fromPhaserSeed, type Seed, shortSeed } from '../../random/seed.js';

interface RootKeeper {
  /** Has the last word on the game's seed. `own` is the one in the plugin's data. */
  chooseSeed(own: Seed | undefined): Seed;
  onMade(root: Rng): void;
  /** For a replay from before release 2.0, in which a scene that had ended was saved like any other. */
  readonly keepsEndedScenes: boolean;
}

const roots: WeakMap<Phaser.Game, Rng> = /* @__PURE__ */ new WeakMap();
const keepers: WeakMap<Phaser.Game, RootKeeper> = /* @__PURE__ */ new WeakMap();

/** Phaser's default seed is `[String(Date.now() * Math.random())]`, and only its looks give it away. */
const PHASER_DEFAULT = /^(?=.{14})\d{7,14}\.\d+$/;

export function seedOfConfig(seed: unknown): Seed | undefined {
  if (Array.isArray(seed) && seed.length === 1 && PHASER_DEFAULT.test(seed[0])) {
    // Shortened rather than replaced, so that a game which really chose such a seed still repeats.
    return shortSeed(hashText(String(seed[0])));
  }
  return fromPhaserSeed(seed ?? undefined) as Seed | undefined;
}

/** For a recording, before the game has its root. */
export function keepRoot(game: Phaser.Game, keeper: RootKeeper): void {
  keepers.set(game, keeper);
}

export function keepsEndedScenes(game: Phaser.Game): boolean {
  return keepers.get(game)?.keepsEndedScenes === true;
}

export function rootIfMade(game: Phaser.Game): Rng | undefined {
  return roots.get(game);
}

let newest: WeakRef<Phaser.Game> | undefined;

/** The last game to have used one of our plugins. */
export function newestGame(): Phaser.Game | undefined {
  return newest?.deref();
}

/** The game's one tree of streams, made on first use. */
export function gameRoot(gameOrProxy: Phaser.Game, given?: Seed | null): Rng {
  // A scene that Vue holds hands out a proxy of its game.
  const game: Phaser.Game = Reflect.get(gameOrProxy, '__v_raw') ?? gameOrProxy;
  let root = roots.get(game);
  if (!root) {
    const seed = fromPhaserSeed(given ?? undefined) as Seed | undefined;
    root = new Rng(keepers.get(game)?.chooseSeed(seed) ?? seed ?? seedOfConfig(game.config.seed));
    roots.set(game, root);
    keepers.get(game)?.onMade(root);
    gameRoots.add(Rng.streamOf('RngPlugin', root));
    newest = new WeakRef(game);
  }
  return root;
}
