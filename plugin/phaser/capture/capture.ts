import type * as Phaser from 'phaser';
import { checkFunction } from '../../checks/arguments.js';
import { Rng } from '../../random/rng.js';
import { type Patch, withPatches } from '../../replay/patch.js';
import { phaser } from '../library.js';
import { asRandomDataGenerator } from './random-data-generator.js';

const TEXTURE_MAKERS = ['addCanvas', 'createCanvas', 'addDynamicTexture', 'addUint8Array', 'addGLTexture'];
const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[\da-f]{4}-[\da-f]{12}$/;

let texturesMade = 0;

/**
 * Text and its kin name their textures with a UUID from `Math.random`, which a rewound stream would repeat.
 * They hold the texture itself, so its name is free to change.
 */
function uniqueTextureKeys(): Patch[] {
  const prototype = phaser.Textures.TextureManager.prototype as unknown as Record<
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
function phaserGenerator(rng: Rng): Patch[] {
  const adapter = asRandomDataGenerator(rng);
  const { RND } = phaser.Math;
  if (!RND) return [[phaser.Math, 'RND', adapter]];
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

  const result = withPatches(
    [[Math, 'random', rng.asFunction()], ...phaserGenerator(rng), ...uniqueTextureKeys()],
    run,
  );
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') throw refusal();
  return result;
}
