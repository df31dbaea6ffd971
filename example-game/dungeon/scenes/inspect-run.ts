import { inspect } from 'phaser-twister';
import type { PlayScene } from './play-scene.js';

export function inspectRun(scene: PlayScene): () => void {
  return inspect(scene, {
    rng: () => scene.run.rng,
    tables: { loot: scene.cache.loot.get('dungeon') },
    context: () => ({ depth: scene.run.state().depth, threat: 2 + scene.run.state().depth }),
    // Streams changed from outside would spoil the recording, so it begins again.
    onChange: (change) => (change === 'reseed' ? scene.newRun(String(scene.run.rng.seed)) : scene.resume(scene.save())),
  });
}
