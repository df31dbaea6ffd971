import type { Untyped } from '../../page/patches.js';

/** Runs `work` with the emitter silenced, and gives the events that it would have emitted. */
export function quietly(emitter: Untyped, work: () => void): Untyped[][] {
  const events: unknown[][] = [];
  const { emit } = emitter;
  emitter.emit = (...event: unknown[]): number => events.push(event);
  try {
    work();
  } finally {
    emitter.emit = emit;
  }
  return events;
}
