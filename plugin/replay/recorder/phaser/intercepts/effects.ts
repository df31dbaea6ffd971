import { phaser } from '../../../../phaser/library.js';
import { prototypeOf } from '../hooks.js';
import type { GameIntercept } from './intercept.js';
import { sourceOfUuid } from './unique-ids.js';

const EFFECTS: Record<string, string[]> = {
  'GameObjects.Particles.ParticleEmitter': ['preUpdate', 'emitParticle'],
  'Cameras.Scene2D.Effects.Shake': ['update'],
};
const UUID_TEMPLATE = 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx';

/** With `state`, what Phaser draws for looks comes from a stream of its own, and moves none of the game's values. */
export const effects: GameIntercept = (session, patches) => {
  const { scope } = session;
  const [effectsStream, ids] = [session.newStream('looks'), session.newStream('ids')];
  let outer = scope.current;
  const onEffectsStream = <T>(work: () => T): T => {
    if (!scope.current || scope.current === effectsStream) return work();
    outer = scope.current;
    return scope.during(effectsStream, work);
  };
  for (const [path, names] of Object.entries(EFFECTS))
    for (const name of names) patches.wrap(prototypeOf(path), name, onEffectsStream);
  // What the game does when an effect ends is a rule again.
  for (const path of ['GameObjects.Particles.ParticleEmitter', 'Cameras.Scene2D.Camera'])
    patches.wrap(prototypeOf(path), 'emit', (proceed) =>
      scope.current === effectsStream ? scope.during(outer ?? null, proceed) : proceed(),
    );

  // Each label names its texture with a UUID, in a module that cannot be reached. This call is its only trace.
  const { replace } = String.prototype;
  const source = sourceOfUuid();
  patches.replace(String.prototype, 'replace', function (this: string, pattern: RegExp, filler: unknown): string {
    if (
      typeof filler !== 'function' ||
      String(this) !== UUID_TEMPLATE ||
      scope.current === ids ||
      !source.includes(String(filler))
    )
      return replace.call(this, pattern, filler as never);
    return onEffectsStream(() => replace.call(this, pattern, filler as never));
  });
  // Games name their things with it, and plugins their labels.
  patches.wrap(phaser.Utils.String, 'UUID', (proceed) => (scope.current ? scope.during(ids, proceed) : proceed()));
};
