import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import { READ_NAMES } from '../../format/stored-names.js';
import { nodePort } from '../../page/node-port.js';
import { filesUnderWay, type LoadingFile, nameOfFile } from '../loading-files.js';
import type { GameIntercept } from './intercept.js';
import { inScene } from './scene-streams.js';

type Download = [file: LoadingFile, didLoad: boolean, event: unknown];

/** A file reaches the game twice, when downloaded and when decoded, each at its recorded tick. */
export const loader: GameIntercept = (session, patches, game) => {
  const { arrivals } = session;
  const { LoaderPlugin, File } = phaser.Loader;
  const { onProcessComplete, onProcessError } = File.prototype;
  const isHeld = (file: Phaser.Loader.File): boolean => !session.isInGame && file.loader?.scene?.sys.game === game;
  const hold = (file: LoadingFile, didSucceed: boolean, finish: (didSucceed: boolean) => void): void => {
    const { scene } = file.loader;
    arrivals.arrive(nameOfFile(file), {
      didSucceed,
      url: String(file.src || file.key).slice(0, 200),
      // The scene may have been removed in the meantime, and its loader with it.
      finish: (outcome) => file.loader?.scene && inScene(session, scene, () => finish(outcome)),
    });
  };

  /** Some hosts answer for a missing file with their index page. It then comes, and fails only when it is read. */
  const failAsRecorded = (file: LoadingFile): boolean => {
    const name = nameOfFile(file);
    const outcomes = session.replay?.events.flatMap(([, channel, each, outcome]) =>
      channel === 'file' && each === name ? outcome : [],
    );
    const didFailAtOnce = session.reads.log.first('input', `failure of ${name}`) !== undefined;
    if (outcomes?.[0] !== 1 || !(didFailAtOnce || outcomes[1] === 0)) return false;
    nodePort()?.excuse?.(file.src);
    const fail = (): void => onProcessError.call(file);
    file.onProcess = () => (didFailAtOnce ? fail() : hold(file, false, fail));
    return true;
  };

  patches.wrap(LoaderPlugin.prototype, 'addFile', (proceed, [files], self) => {
    proceed();
    for (const file of [files].flat()) {
      if (!file.loader?.scene) continue;
      const name = nameOfFile(file);
      arrivals.expect(name, () => filesUnderWay(self).some((each) => nameOfFile(each) === name));
    }
  });
  patches.wrap(LoaderPlugin.prototype, 'nextFile', (proceed, [file, didLoad, event]: Download, self) => {
    if (!isHeld(file)) return proceed();
    const isAsUnreadable = !didLoad && failAsRecorded(file);
    return hold(file, didLoad || isAsUnreadable, (outcome) => {
      file.percentComplete = 1;
      if (outcome) self.emit('fileprogress', file, 1);
      proceed(file, outcome, event);
    });
  });

  // Playback may hold the whole file already, where the recorded game was in time to abort it.
  patches.wrap(File.prototype, 'load', (proceed, _args, file: LoadingFile) => {
    proceed();
    const { loader, xhrLoader: request, xhrSettings, onAbort } = file as LoadingFile & { onAbort?(): void };
    if (!session.isPlaying || !request || !onAbort) return;
    const abortIfHeld = (): unknown =>
      session.isInGame && loader.inflight?.has(file) && arrivals.take(nameOfFile(file)) && onAbort.call(file);
    (xhrSettings.signal ?? loader.xhr.signal)?.addEventListener('abort', abortIfHeld);
    const { abort } = request;
    request.abort = () => {
      abort.call(request);
      abortIfHeld();
    };
  });

  for (const name of ['onProcessComplete', 'onProcessError']) {
    patches.wrap(File.prototype, name, (proceed, _args, file: LoadingFile) => {
      // A workbook's reader may or may not have loaded by now, so it is held either way.
      if (!isHeld(file) && !file.isProcessedLater) {
        if (name === 'onProcessError' && session.isInGame)
          session.reads.mark(READ_NAMES.partOf('failure', nameOfFile(file)));
        return proceed();
      }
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
