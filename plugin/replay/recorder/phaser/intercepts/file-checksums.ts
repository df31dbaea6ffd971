import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import { sealOfText } from '../../format/format.js';
import { READ_NAMES } from '../../format/stored-names.js';
import { nameOfFile } from '../loading-files.js';
import type { GameIntercept } from './intercept.js';

/** The text of a data file, such as a map or a loot sheet. Pictures and sounds have none. */
function textOf({ type, xhrLoader }: Phaser.Loader.File): string | undefined {
  const body: unknown = xhrLoader?.response;
  if (type === 'loot' && body) return new TextDecoder().decode(body as ArrayBuffer);
  return typeof body === 'string' ? body : undefined;
}

/** Each data file leaves a checksum in the replay, so that a desync can name the one that was edited. */
export const fileChecksums: GameIntercept = (session, patches, game) => {
  const { log } = session.reads;
  const seen = new Set<string>();
  patches.wrap(phaser.Loader.LoaderPlugin.prototype, 'nextFile', (proceed, [file, didLoad], { systems }) => {
    const text = didLoad && systems?.game === game ? textOf(file) : undefined;
    const name = text === undefined ? undefined : READ_NAMES.partOf('checksum', nameOfFile(file));
    if (text === undefined || name === undefined || seen.has(name)) return proceed();
    seen.add(name);
    // Git may have changed the line ends on the way to the server.
    const checksum = sealOfText(text.replaceAll('\r', ''));
    const recorded = session.isPlaying ? log.first('input', name) : log.record('input', name, 0, checksum);
    if (recorded !== undefined && recorded !== checksum) session.changedFiles.add(String(file.url).slice(0, 200));
    return proceed();
  });
};
