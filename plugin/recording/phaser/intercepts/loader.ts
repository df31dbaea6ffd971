import type * as Phaser from 'phaser';
import { phaser } from '../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';
import { inScene } from './scene-streams.js';

type LoadingFile = Phaser.Loader.File & { isProcessedLater?: boolean };

/** A file reaches the game twice, when downloaded and when decoded, each at its recorded tick. */
export const loader: GameIntercept = (session, patches, game) => {
  const { arrivals } = session;
  const { LoaderPlugin, File } = phaser.Loader;
  const nameOf = (file: LoadingFile): string =>
    `${file.type} '${file.key}' of scene '${file.loader.scene.sys.settings.key}'`;
  const isHeld = (file: LoadingFile): boolean => !session.isInside && file.loader?.scene?.sys.game === game;
  const hold = (file: LoadingFile, didSucceed: boolean, finish: (didSucceed: boolean) => void): void => {
    const { scene } = file.loader;
    // The scene may have been removed in the meantime, and its loader with it.
    arrivals.arrive(
      nameOf(file),
      didSucceed,
      (outcome) => file.loader?.scene && inScene(session, scene, () => finish(outcome)),
    );
  };

  patches.wrap(LoaderPlugin.prototype, 'addFile', (proceed, [files]) => {
    proceed();
    for (const file of [files].flat()) if (file.loader?.scene) arrivals.expect(nameOf(file));
  });
  patches.wrap(
    LoaderPlugin.prototype,
    'nextFile',
    (proceed, [file, didLoad, event]: [LoadingFile, boolean, unknown], self) => {
      if (!isHeld(file)) return proceed();
      return hold(file, didLoad, (outcome) => {
        file.percentComplete = 1;
        if (outcome) self.emit('fileprogress', file, 1);
        proceed(file, outcome, event);
      });
    },
  );

  const { onProcessComplete, onProcessError } = File.prototype;
  for (const name of ['onProcessComplete', 'onProcessError']) {
    patches.wrap(File.prototype, name, (proceed, _args, file: LoadingFile) => {
      // A workbook's reader may or may not have loaded by now, so it is held either way.
      if (!isHeld(file) && !file.isProcessedLater) return proceed();
      return hold(file, name === 'onProcessComplete', (outcome) =>
        (outcome ? onProcessComplete : onProcessError).call(file),
      );
    });
  }
  // Progress within a file is as fickle as the network, so the game hears only of its end, above.
  patches.wrap(File.prototype, 'onProgress', (proceed, _args, file) =>
    isHeld(file) ? arrivals.progress++ : proceed(),
  );
};
