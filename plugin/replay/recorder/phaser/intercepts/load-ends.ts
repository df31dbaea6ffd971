import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import { READ_NAMES } from '../../format/stored-names.js';
import type { Work } from '../../page/turns.js';
import { filesUnderWay, nameOfFile } from '../loading-files.js';
import type { GameIntercept } from './intercept.js';
import { inScene } from './scene-streams.js';

type Loader = Phaser.Loader.LoaderPlugin;

interface Load {
  readonly name: string;
  readonly since: number;
  readonly isPreload: boolean;
  /** In playback: whether the recorded game had to wait for it too. */
  readonly wasAwaited: boolean;
}

/** With `state`, each load ends at the moment when it did in the recording, whatever files this build has in it. */
export const loadEnds: GameIntercept = (session, patches, game) => {
  const { prototype } = phaser.Loader.LoaderPlugin;
  const loads = new Map<Loader, Load>();
  const heldScenes: Work[] = [];
  const isDue = ({ name, since, wasAwaited }: Load): boolean =>
    !wasAwaited || (session.moment > since && session.reads.mark(READ_NAMES.partOf('end', name)));
  const isHoldingScene = (): boolean =>
    [...loads.values()].some(({ isPreload, wasAwaited }) => isPreload && !wasAwaited);

  patches.wrap(prototype, 'start', (proceed, _args, loader) => {
    if (!session.isInGame || loader.systems.game !== game || !loader.isReady()) return proceed();
    const { key, status } = loader.systems.settings;
    const isPreload = status <= phaser.Scenes.LOADING;
    const name = READ_NAMES.load(key, isPreload);
    const wasAwaited = session.isPlaying && session.reads.mark(READ_NAMES.waitFor(name));
    const load = { name, since: session.moment, isPreload, wasAwaited };
    loads.set(loader, load);
    proceed();
    return !session.isPlaying && loads.get(loader) === load && session.reads.mark(READ_NAMES.waitFor(name));
  });
  patches.wrap(prototype, 'loadComplete', (proceed, _args, loader) => {
    const load = loads.get(loader);
    if (load && session.isPlaying && session.isRunning && !isDue(load)) return;
    if (load && !session.isPlaying && session.moment > load.since)
      session.reads.mark(READ_NAMES.partOf('end', load.name));
    loads.delete(loader);
    proceed();
  });
  patches.wrap(prototype, 'reset', (proceed, _args, loader) => {
    loads.delete(loader);
    proceed();
  });
  if (!session.isPlaying) return;

  // Scenes that were started together are still created in that order.
  patches.wrap(game.scene, 'create', (proceed) => (isHoldingScene() ? heldScenes.push(proceed) : proceed()));
  patches.onUndo(() => {
    for (const loader of loads.keys()) if (filesUnderWay(loader).length + loader.list.size === 0) loader.loadComplete();
  });

  session.arrivals.backlog = {
    isHoldingScene,
    *clear(isMidStep) {
      for (const [loader, load] of loads) {
        if (isMidStep ? load.wasAwaited : !isDue(load)) continue;
        for (let isStuck = false; loads.get(loader) === load; ) {
          const [file] = filesUnderWay(loader);
          const { size } = loader.list;
          const next: 'checkLoadQueue' | 'loadComplete' = size > 0 && !isStuck ? 'checkLoadQueue' : 'loadComplete';
          yield file
            ? nameOfFile(file)
            : () => inScene(session, loader.scene, () => Reflect.get(loader, next).call(loader));
          isStuck = !file && loader.list.size === size;
        }
      }
      yield* heldScenes.splice(0);
    },
  };
};
