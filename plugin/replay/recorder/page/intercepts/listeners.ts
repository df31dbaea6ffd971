import type { Rng } from '../../../../random/rng.js';
import { namesakeCounter } from '../../format/namesakes.js';
import { isTyping } from '../fields.js';
import { bareEvent, keepPath, wholeEvent } from '../mirror.js';
import type { Intercept } from '../session.js';

interface Registration {
  readonly target: EventTarget;
  readonly type: string;
  readonly listener: EventListenerOrEventListenerObject;
  readonly options: AddEventListenerOptions;
  readonly stream: Rng;
  /** What the browser calls in its place. */
  readonly relay: (event: Event) => unknown;
}

type ListenerArgs = [
  type: string,
  listener: Registration['listener'] | null,
  options?: boolean | AddEventListenerOptions,
];

/** What a player does. Files, media, the window's size and its focus have intercepts of their own. */
const OF_PLAYER =
  /^(key|mouse|pointer(?!lock)|touch|composition|drag)|^((dbl|aux)?click|contextmenu|wheel|(before)?input|change|submit|select|paste|drop)$/;
const OF_ELEMENT = /^(focus|blur)/;

const optionsOf = (given: ListenerArgs[2]): AddEventListenerOptions =>
  typeof given === 'object' ? { ...given, capture: Boolean(given?.capture) } : { capture: Boolean(given) };

function call({ listener, target }: Pick<Registration, 'listener' | 'target'>, event: Event): unknown {
  return typeof listener === 'function' ? listener.call(target, event) : listener.handleEvent(event);
}

/**
 * A DOM listener that the game adds is part of the game: those of Phaser's DOM elements and rex's text fields,
 * and a scene's own. Each call of one is recorded.
 */
export const listeners: Intercept = (session, patches) => {
  const { scope } = session;
  const byTarget = new WeakMap<EventTarget, Set<Registration>>();
  // Weak, as games drop elements without removing their listeners.
  const byName = new Map<string, WeakRef<Registration>>();
  const countOf = namesakeCounter();

  const send = session.events.channel<[name: string], Event>('dom', {
    deliver([name], live) {
      const entry = byName.get(name)?.deref();
      if (!entry || !byTarget.get(entry.target)?.has(entry)) return;
      const { type, target, options, stream } = entry;
      if (options.once) byTarget.get(target)?.delete(entry);
      const event = wholeEvent(session, bareEvent(session, { type, currentTarget: target }, live), live, [target]);
      // A handler such as `onsubmit` cancels by returning false.
      if (scope.carry(stream, () => call(entry, event as Event)) === false && !('capture' in options))
        live?.preventDefault();
    },
  });

  const isGames = (target: EventTarget, type: string, listener: unknown): boolean =>
    Boolean(listener && scope.current) &&
    session.isRunning &&
    !session.isPhaserCode &&
    (target instanceof Element
      ? OF_PLAYER.test(type) || OF_ELEMENT.test(type)
      : (target === window || target === document) && OF_PLAYER.test(type));

  const add = (
    target: EventTarget,
    type: string,
    listener: Registration['listener'],
    options: AddEventListenerOptions,
  ): Registration => {
    const label = `${type} on ${(target as Element).localName ?? 'the page'}`;
    const name = `${label} ${countOf(label)}`;
    const hearsAll = !(target instanceof Element) || target === document.body;
    const relay = (event: Event): unknown => {
      // What the game itself dispatches, it will dispatch again in playback.
      if (!session.isRunning || (session.isInGame && !event.isTrusted)) return call(entry, event);
      if (isTyping(event) && hearsAll) return session.isPlaying || call(entry, event);
      return send([name], keepPath(event));
    };
    const entry = { target, type, listener, options, stream: scope.current as Rng, relay };
    byTarget.set(target, (byTarget.get(target) ?? new Set()).add(entry));
    byName.set(name, new WeakRef(entry));
    return entry;
  };
  const find = (target: EventTarget, [type, listener, options]: ListenerArgs): Registration | undefined =>
    [...(byTarget.get(target) ?? [])].find(
      (entry) =>
        entry.type === type && entry.listener === listener && entry.options.capture === optionsOf(options).capture,
    );

  // Runs after the two patches below are undone.
  patches.onUndo(() => {
    for (const reference of byName.values()) {
      const entry = reference.deref();
      if (!entry || !('capture' in entry.options) || !byTarget.get(entry.target)?.has(entry)) continue;
      entry.target.removeEventListener(entry.type, entry.relay, entry.options);
      entry.target.addEventListener(entry.type, entry.listener, entry.options);
    }
  });
  patches.wrap(EventTarget.prototype, 'addEventListener', (proceed, args: ListenerArgs, target = window) => {
    const [type, listener, options] = args;
    if (!listener || !isGames(target, type, listener)) return proceed();
    return proceed(type, (find(target, args) ?? add(target, type, listener, optionsOf(options))).relay, options);
  });
  patches.wrap(EventTarget.prototype, 'removeEventListener', (proceed, args: ListenerArgs, target = window) => {
    const entry = find(target, args);
    if (!entry) return proceed();
    byTarget.get(target)?.delete(entry);
    return proceed(entry.type, entry.relay, args[2]);
  });
  for (const property of Object.keys(HTMLElement.prototype)) {
    const type = property.slice(2);
    if (!property.startsWith('on') || !(OF_PLAYER.test(type) || OF_ELEMENT.test(type))) continue;
    patches.wrapProperty(HTMLElement.prototype, property, {
      set: (write, handler: EventListener, element) =>
        write(isGames(element, type, handler) ? add(element, type, handler, {}).relay : handler),
    });
  }
};
