import { inspect } from 'phaser-twister';
import type { PlayScene } from './play-scene.js';

export function inspectRun(scene: PlayScene): () => void {
  return inspect(scene, {
    rng: () => scene.run.rng,
    tables: { loot: scene.cache.loot.get('dungeon') },
    context: () => ({ depth: scene.run.state().depth, threat: 2 + scene.run.state().depth }),
    // Streams changed from outside would spoil the recording, so it begins again. Another seed has other floors.
    onChange: (change) => {
      const seed = String(scene.run.rng.seed);
      if (change === 'restore' && seed === scene.seed) scene.resume(scene.save());
      else scene.newRun(seed);
    },
  });
}
