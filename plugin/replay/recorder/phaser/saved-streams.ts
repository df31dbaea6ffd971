import type * as Phaser from 'phaser';
import { isAboutTo } from '../../../phaser/rng/scene-life-cycle.js';
import { type TopCheckpoint, takeCheckpoint } from '../../../random/checkpoint.js';
import { Rng } from '../../../random/rng.js';
import { writeSnapshot } from '../../../random/snapshot.js';
import type { SavingGame } from '../saves/saves.js';
import { DRAWS, drawsOf, positionName } from './scene-draws.js';

/** As if these scenes had stopped, so that each begins anew after a load. */
function withScenesEnded(checkpoint: TopCheckpoint, root: Rng, keys: readonly string[]): TopCheckpoint {
  const rewinds = (key: string): boolean => Rng.streamOf('save', root).find(key)?.forgets === true;
  const positions = keys.map(positionName);
  return {
    ...checkpoint,
    counterTables: checkpoint.counterTables?.map(([table, counters]) => [
      table,
      table === DRAWS ? counters.filter(([name]) => !positions.includes(name)) : counters,
    ]),
    children: checkpoint.children.map((child) =>
      keys.some((key) => key === child.name && rewinds(key)) ? { ...child, hasStopped: true } : child,
    ),
  };
}

export function takeStreams(game: Phaser.Game, root: Rng): ReturnType<SavingGame['takeStreams']> {
  const checkpoint = takeCheckpoint(Rng.streamOf('save', root));
  const startsOf = (scene: Phaser.Scene): number | undefined => drawsOf(game)?.startsOf(scene);
  const startsAtSave = new Map(game.scene.scenes.map((scene) => [scene, startsOf(scene)]));
  const restarts = ([scene, starts]: [Phaser.Scene, number | undefined]): boolean =>
    game.scene.scenes.includes(scene) && (isAboutTo(scene, ['start']) || startsOf(scene) !== starts);
  return {
    snapshot: writeSnapshot(checkpoint),
    atEndOfTurn() {
      const keys = [...startsAtSave].filter(restarts).map(([scene]) => scene.sys.settings.key);
      return keys.length > 0 ? writeSnapshot(withScenesEnded(checkpoint, root, keys)) : undefined;
    },
  };
}
