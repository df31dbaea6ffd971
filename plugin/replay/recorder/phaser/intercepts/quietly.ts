import type * as Phaser from 'phaser';

export type Emitted = [name: string, ...details: unknown[]];

/** Runs `work` with the emitter silenced, and gives the events that it would have emitted. */
export function quietly(emitter: Phaser.Events.EventEmitter, work: () => void): Emitted[] {
  const events: Emitted[] = [];
  const { emit } = emitter;
  emitter.emit = (...event: Emitted): boolean => events.push(event) > 0;
  try {
    work();
  } finally {
    emitter.emit = emit;
  }
  return events;
}
