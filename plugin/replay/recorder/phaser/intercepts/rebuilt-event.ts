import type * as Phaser from 'phaser';
import { bareEvent, wholeEvent } from '../../page/mirror.js';
import type { Session } from '../../page/session.js';

const MODIFIERS = ['altKey', 'ctrlKey', 'shiftKey', 'metaKey'] as const;

/** Whole bits above the modifiers are free for the caller. */
export const FIRST_FREE_FLAG: number = 1 << MODIFIERS.length;

export function flagsOf(event: Partial<MouseEvent | KeyboardEvent>): number {
  return MODIFIERS.reduce((flags, name, bit) => flags | (Number(event[name] === true) << bit), 0);
}

/**
 * An event from its recorded data. It is handed on even while recording, so that the game sees just what playback will.
 * `simplified` holds fields that are good enough for Phaser, and for which the game gets the real ones.
 */
export function rebuiltEvent(
  session: Session,
  { canvas, domContainer }: Phaser.Game,
  { flags, exact, simplified }: { flags: number; exact: { type: string; [name: string]: unknown }; simplified: object },
  live: Event | undefined,
): { forPhaser: object; forGame: object } {
  const modifiers = Object.fromEntries(MODIFIERS.map((name, bit) => [name, (flags & (1 << bit)) !== 0]));
  const isWhole = session.has('wholeEvents');
  const bare = bareEvent(session, { ...modifiers, ...exact, ...(!isWhole && simplified) }, live);
  if (!isWhole) return { forPhaser: bare, forGame: bare };
  return { forPhaser: { ...bare, ...simplified }, forGame: wholeEvent(session, bare, live, [canvas, domContainer]) };
}
