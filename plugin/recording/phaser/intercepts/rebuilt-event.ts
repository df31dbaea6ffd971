import type { Session } from '../../page/session.js';

const MODIFIERS = ['altKey', 'ctrlKey', 'shiftKey', 'metaKey'] as const;

/** Whole bits above the modifiers are free for the caller. */
export const FIRST_FREE_FLAG: number = 1 << MODIFIERS.length;

export function flagsOf(event: Partial<MouseEvent | KeyboardEvent>): number {
  return MODIFIERS.reduce((flags, name, bit) => flags | (Number(event[name] === true) << bit), 0);
}

/** The game gets this even while recording, so that it sees just what playback will. */
export function rebuiltEvent<Fields>(session: Session, flags: number, fields: Fields, live: Event | undefined): Fields {
  const event = {
    ...Object.fromEntries(MODIFIERS.map((name, bit) => [name, (flags & (1 << bit)) !== 0])),
    ...fields,
    timeStamp: session.stamp(),
    cancelable: true,
    defaultPrevented: false,
    preventDefault(): void {
      event.defaultPrevented = true;
      live?.preventDefault();
    },
    stopPropagation: (): void => live?.stopPropagation(),
    stopImmediatePropagation: (): void => live?.stopImmediatePropagation(),
  };
  return event;
}
