import type * as Phaser from 'phaser';
import type { Patches } from '../../../common/patches.js';
import { phaser } from '../../../phaser/library.js';
import { gameRoot, keepRoot, rootIfMade, seedOfConfig } from '../../../phaser/rng/game-root.js';
import { Rng } from '../../../random/rng.js';
import { type CanonicalSeed, canonicalSeed, type Seed } from '../../../random/seed.js';
import type { Snapshot } from '../../../random/snapshot.js';
import type { Counters } from '../../../random/stream.js';
import { isSameSeed } from '../../header.js';
import type { Seeds } from '../page/node-port.js';
import type { Session } from '../page/session.js';
import { withPrivate } from './privates.js';
import { DRAWS, drawsOf } from './scene-draws.js';

const seededByConfig: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export function hasOwnSeed(game: object): boolean {
  return seededByConfig.has(game);
}

/** Phaser's default is `Date.now() * Math.random()`, and nothing else marks it as a default. */
function isDefaultSeed(seed: unknown, lastRandom: number): boolean {
  return Array.isArray(seed) && seed.length === 1 && Math.abs(Number(seed[0]) / lastRandom - Date.now()) < 1000;
}

const asJson = (seed: unknown): unknown => (typeof seed === 'bigint' ? String(seed) : seed);

/** A game may have three seeds: that of `recordGame`, of its config, and of `RngPlugin`. This records the last two. */
export class GameSeeds {
  #last: CanonicalSeed | undefined;
  /** What the page gave the config or the plugin, if the root takes its seed from that. */
  #ofRoot: CanonicalSeed | undefined;
  #hasReadClock = false;
  #isRootForSaves = false;

  constructor(
    private readonly session: Session,
    /** The seed that this page passed to `recordGame`, which in playback need not be the run's. */
    private readonly given: CanonicalSeed | undefined,
  ) {}

  get forVerifier(): Seeds {
    const { given, session } = this;
    const isOtherThanGiven = given !== undefined && !isSameSeed(given, session.seed);
    const mayFollowReplay = this.#ofRoot !== undefined && (this.#hasReadClock || isOtherThanGiven);
    return { last: this.#last ?? session.seed, given, own: this.#ofRoot ?? given, mayFollowReplay };
  }

  /** Before the game's managers read its config. `lastRandom` is what Phaser made its default seed from. */
  record(game: Phaser.Game, patches: Patches, lastRandom: number): void {
    const { session } = this;
    // Phaser types it as strings, though it holds whatever was passed.
    const config = withPrivate<{ seed: unknown }>(game.config);
    const clockReads = session.clock.timesRead;
    const ofPage = isDefaultSeed(config.seed, lastRandom) ? null : (config.seed ?? null);
    // Phaser has asked for the time for that default, whether it needed one or not.
    session.clock.timesRead = Math.max(0, clockReads - Number(session.isInGame));
    this.#hasReadClock = session.clock.timesRead > 0;

    const ofRun = this.#read('config.seed', Array.isArray(ofPage) ? ofPage.map(asJson) : asJson(ofPage));
    if (ofRun !== null) {
      seededByConfig.add(game);
      phaser.Math.RND.init(ofRun as string[]);
    }
    config.seed = ofRun ?? [String(session.seed)];

    const chooseSeed = (own: Seed | undefined): Seed => {
      if (this.#isRootForSaves) return session.seed;
      const ofPlugin = own === undefined ? null : canonicalSeed('RngPlugin', own);
      const ofRoot = ofPlugin ?? seedOfConfig(ofPage);
      this.#ofRoot = ofRoot === undefined ? undefined : canonicalSeed('RngPlugin', ofRoot);
      const read = (): Seed | null => this.#read('rng', ofPlugin, ofRun === null);
      // Where all draws follow the root, the verifier's `seed` judges it.
      const chosen = session.has('followsRoot') ? session.reads.asInput(read) : read();
      return chosen ?? seedOfConfig(ofRun) ?? session.seed;
    };
    const keepsEndedScenes = !session.has('forgetsEndedScenes');
    keepRoot(game, { chooseSeed, onMade: (root) => this.#follow(game, root, patches), keepsEndedScenes });
  }

  /** Once the game has its scene manager. */
  watchScenes(game: Phaser.Game, patches: Patches): void {
    patches.wrap(game.scene, 'create', (proceed) => {
      proceed();
      this.#last = rootIfMade(game)?.seed;
    });
  }

  /** A game with no `RngPlugin` gets its root at its first save, with the seed that it has been drawing from. */
  rootForSaves(game: Phaser.Game): Rng {
    this.#isRootForSaves ||= !rootIfMade(game);
    return gameRoot(game);
  }

  restore(game: Phaser.Game, snapshot: Snapshot): void {
    const root = this.rootForSaves(game);
    root.restore(snapshot);
    this.#last = root.seed;
  }

  #follow(game: Phaser.Game, root: Rng, patches: Patches): void {
    const { session } = this;
    if (!session.has('followsRoot')) return;
    const follow = (counters?: Counters): void => {
      session.reseed(root.seed);
      drawsOf(game)?.restore(counters);
    };
    if (!isSameSeed(root.seed, session.seed)) follow();
    const stream = Rng.streamOf('recordGame', root);
    stream.follower = { table: DRAWS, save: () => drawsOf(game)?.save() ?? new Map(), follow };
    patches.onUndo(() => {
      stream.follower = undefined;
    });
  }

  /** A page that passes the same seed here and to `recordGame` would have passed the run's, so that is no claim. */
  #read<T>(name: string, own: T | null, isRunSeedDefault: boolean = false): T | null {
    const { seed, reads } = this.session;
    const isGiven = this.given !== undefined && [own].flat().join() === [this.given].flat().join();
    const runSeed = Array.isArray(own) ? [seed].flat() : seed;
    const alike = (own === null ? isRunSeedDefault : isGiven) ? [JSON.stringify(runSeed)] : [];
    return JSON.parse(reads.usually('seed', name, [JSON.stringify(own), ...alike]));
  }
}
