import type * as Phaser from 'phaser';
import { checkFunction } from '../../common/arguments.js';
import { type Patch, withPatches } from '../../common/patches.js';
import { Rng } from '../../random/rng.js';
import { phaser } from '../library.js';
import { newestGame } from '../rng/game-root.js';
import { asRandomDataGenerator } from './random-data-generator.js';

const TEXTURE_MAKERS = ['addCanvas', 'createCanvas', 'addDynamicTexture', 'addUint8Array', 'addGLTexture'];
const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[\da-f]{4}-[\da-f]{12}$/;

type Library = typeof phaser;

let texturesMade = 0;

/** A page can have two copies of Phaser: one that a script tag or `require` gave the game, and the one that we import. */
function libraryInUse(): Library {
  const game = newestGame();
  if (!game || game instanceof phaser.Game) return phaser;
  const other: Library | undefined = Reflect.get(globalThis, 'Phaser');
  if (other?.Game && (game as object) instanceof other.Game) return other;
  throw new Error(
    "capture: the game uses another copy of Phaser than phaser-twister does, so its Phaser.Math.RND cannot be captured. Alias 'phaser' to one file in your bundler; in Vitest, list 'phaser-twister' in server.deps.inline",
  );
}

/**
 * Text and its kin name their textures with a UUID from `Math.random`, which a rewound stream would repeat.
 * They hold the texture itself, so its name is free to change.
 */
function uniqueTextureKeys(library: Library): Patch[] {
  const prototype = library.Textures.TextureManager.prototype as unknown as Record<
    string,
    (...args: unknown[]) => unknown
  >;
  return TEXTURE_MAKERS.filter((name) => name in prototype).map((name) => {
    const make = prototype[name];
    function makeUnique(this: Phaser.Textures.TextureManager, key: unknown, ...rest: unknown[]): unknown {
      const collides = typeof key === 'string' && UUID.test(key) && this.exists(key);
      return make.call(this, collides ? `${key}-${++texturesMade}` : key, ...rest);
    }
    return [prototype, name, makeUnique];
  });
}

/** The generator is patched rather than swapped, as game code and Phaser may hold it. It is null before any game. */
function phaserGenerator(library: Library, rng: Rng): Patch[] {
  const adapter = asRandomDataGenerator(rng);
  const { RND } = library.Math;
  if (!RND) return [[library.Math, 'RND', adapter]];
  return Object.entries(adapter).map(([name, member]) => [RND, name, member]);
}

/**
 * Makes `Math.random` and `Phaser.Math.RND` draw from `rng` for one synchronous call, and returns its result.
 * Captures nest, and end even if the call throws.
 *
 * @example capture(this.rng.stream('decor'), () => layer.randomize(0, 0, 20, 20, [1, 2, 3]))
 * @throws TypeError for an async function: whatever follows its first `await` would be out of reach.
 */
export function capture<T>(rng: Rng, run: () => T extends PromiseLike<unknown> ? never : T): T {
  Rng.streamOf('capture', rng);
  checkFunction('capture', 'its second argument', run);
  const refusal = (): TypeError =>
    new TypeError('capture: the function must be synchronous, as only the call itself is captured');
  if (/Async|Generator/.test(Object.prototype.toString.call(run))) throw refusal();

  const library = libraryInUse();
  const result = withPatches(
    [[Math, 'random', rng.asFunction()], ...phaserGenerator(library, rng), ...uniqueTextureKeys(library)],
    run,
  );
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') throw refusal();
  return result;
}
