import type { GameIntercept } from './intercept.js';

const EVENTS = ['blur', 'focus', 'hidden', 'visible'];

/** Losing the focus resets the keys, and games pause on it, so it is input like any other. */
export const focus: GameIntercept = (session, patches, { events }) => {
  const { emit } = events;
  const send = session.events.channel<[name: string]>('focus', {
    deliver: ([name]) => EVENTS.includes(name) && emit.call(events, name),
  });
  // Even from inside the game, where `window.focus()` raises one only if the window lacked the focus.
  patches.wrap(events, 'emit', (proceed, [name]: [string]) => (EVENTS.includes(name) ? send([name]) : proceed()));
};
