import { type LevelSnapshot, Rng, type RoomSet, SnapshotError, stitchRooms } from 'phaser-twister';
import type { Save } from './progress.js';
import { run } from './run.js';

const KEY = 'crypt';

export const hasSave = (): boolean => run.hasSave(KEY);
export const savedFloor = (): number | undefined => run.peek<Save>(KEY)?.progress.floor;

/** False if storage is full or turned off. */
export function writeSave(save: Save): boolean {
  run.outside(keepUnreadableSave);
  return run.save(KEY, save);
}

/** A line for the player, with the save if there is one to go on from. */
export function readSave(rooms: RoomSet): { save?: Partial<Save>; line: string } {
  try {
    const save = run.load<Save>(KEY);
    if (!save) return { line: 'There is no saved game.' };
    if (canRebuild(save.level, rooms)) return { save, line: 'Loaded.' };
    return {
      save: { progress: { ...save.progress, used: [] } },
      line: 'The crypt has changed, so this floor begins again.',
    };
  } catch (error) {
    if (!(error instanceof SnapshotError)) throw error;
    return { line: 'The saved game is damaged or from another version of the crypt, so it cannot go on. It is kept.' };
  }
}

/** False if a room of the floor has been removed since, or has other walls or doors. */
function canRebuild(snapshot: LevelSnapshot, rooms: RoomSet): boolean {
  try {
    return Boolean(stitchRooms(new Rng(0), rooms, { rooms: 2, snapshot }));
  } catch (error) {
    if (error instanceof SnapshotError) return false;
    throw error;
  }
}

/** Puts aside a save that this build cannot read, before a new one takes its place. */
function keepUnreadableSave(): void {
  try {
    if (hasSave() && savedFloor() === undefined) localStorage.setItem(`${KEY} (unreadable)`, localStorage[KEY]);
  } catch {
    // Storage is full, and the player has asked twice for this save to be replaced.
  }
}
