import type * as Phaser from 'phaser';
import { ARRIVAL_NAMES } from '../format/stored-names.js';

export type LoadingFile = Phaser.Loader.File & { isProcessedLater?: boolean };

export function nameOfFile({ type, key, loader }: LoadingFile): string {
  return ARRIVAL_NAMES.file(type, key, loader.scene.sys.settings.key);
}

/** Phaser 3 has sets of its own, whose `entries` is an array. */
export function setToArray(set: Phaser.Loader.LoaderPlugin['list'] | undefined): LoadingFile[] {
  const entries: unknown = set?.entries;
  return Array.isArray(entries) ? entries : [...(set ?? [])];
}

/** Those being downloaded or decoded. */
export function filesUnderWay({ inflight, queue }: Phaser.Loader.LoaderPlugin): LoadingFile[] {
  return [queue, inflight].flatMap(setToArray);
}
