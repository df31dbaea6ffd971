import type { Scalar } from '../format/format.js';
import { fillerInEvent } from './event-filler.js';
import type { Session } from './session.js';

/** Nodes that playback has too, from which the way to any other is told. */
export type Landmarks = readonly (EventTarget | null | undefined)[];

type Way = [start: number | string, localName: string, ...childIndexes: number[]];

const LONGEST_LIST = 64;

const paths: WeakMap<object, EventTarget[]> = /* @__PURE__ */ new WeakMap();

/** The browser empties an event's path after its dispatch, and the game's listener may have to wait for its turn. */
export function keepPath(event: Event): Event {
  paths.set(event, event.composedPath());
  return event;
}

const fieldOf = (live: object, key: string): unknown =>
  key === 'composedPath' && paths.has(live) ? () => paths.get(live) : Reflect.get(live, key);

function wayTo(node: EventTarget, landmarks: Landmarks): Way {
  const indexes: number[] = [];
  const { localName = 'div' } = node as Element;
  let at = node as Element;
  for (; !landmarks.includes(at) && !at.id && at.parentElement; at = at.parentElement)
    indexes.unshift([...at.parentElement.children].indexOf(at));
  return [landmarks.includes(at) ? landmarks.indexOf(at) : (at.id ?? ''), localName, ...indexes];
}

/** An element that this page lacks gets a bare one of its kind. */
function nodeAt([start, localName, ...indexes]: Way, landmarks: Landmarks): unknown {
  let node = (typeof start === 'number' ? landmarks[start] : document.getElementById(start)) as Element | undefined;
  for (const index of indexes) node = node?.children?.[index];
  return node && (node.localName ?? 'div') === localName ? node : document.createElement(localName);
}

/** Begins the JSON of what stands in for a withheld value. */
const FILLER = '*';

/** Text begins with a quote and a node with a bracket; any other text names a type. */
function encode(value: unknown, landmarks: Landmarks): Scalar {
  if (typeof value === 'string') return `"${value}`;
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof Node || value === window) return JSON.stringify(wayTo(value as EventTarget, landmarks));
  return typeof value === 'object' && 'length' in value ? 'list' : typeof value;
}

/**
 * Stands for a DOM event, in recording and playback alike. It has the fields of `known`, and any other that the game
 * reads, however deep, is recorded from `live` at that moment. So a replay holds no more than the game looked at.
 */
function mirror<Known extends object>(
  session: Session,
  name: string,
  known: Known,
  live: object | undefined,
  landmarks: Landmarks,
  event: Event | undefined,
): Known {
  const answer = (path: string, get: () => unknown, holder?: object): unknown => {
    const value = session.withRealPage(get);
    const code = session.reads.value('input', path, () => {
      const filler = event && fillerInEvent(session.privacy, event, path, value);
      return filler === undefined ? encode(value, landmarks) : FILLER + JSON.stringify(filler);
    });
    if (typeof code !== 'string') return code;
    if (code.startsWith(FILLER)) {
      session.privacy.withhold(`the text in ${path.split('.')[0]} events`, 'dialog');
      return session.privacy.givesRealValues ? value : JSON.parse(code.slice(1));
    }
    if (code.startsWith('"')) return code.slice(1);
    if (code.startsWith('[')) return value ?? nodeAt(JSON.parse(code), landmarks);
    if (code === 'function')
      return (...args: unknown[]) =>
        answer(`${path}()`, () => (value as (() => unknown) | undefined)?.apply(holder, args as []));
    if (code !== 'object' && code !== 'list') return undefined;
    const inner = mirror(session, path, {}, value as object | undefined, landmarks, event) as ArrayLike<unknown>;
    if (code === 'object') return inner;
    const items = Array.from({ length: Math.min(inner.length, LONGEST_LIST) }, (_, i) => inner[i]);
    return Object.assign(items, { item: (i: number) => items[i] ?? null });
  };
  const get = (_known: Known, key: string | symbol): unknown =>
    typeof key === 'symbol' || Object.hasOwn(known, key) || key in Object.prototype
      ? Reflect.get(known, key)
      : answer(`${name}.${key}`, () => live && fieldOf(live, key), live);
  return new Proxy(known, { get, has: (_known, key) => Object.hasOwn(known, key) || get(known, key) !== undefined });
}

const CLASSES: [types: RegExp, name: string][] = [
  [/^key/, 'KeyboardEvent'],
  [/^wheel/, 'WheelEvent'],
  [/^touch/, 'TouchEvent'],
  [/^pointer/, 'PointerEvent'],
  [/^mouse|click|menu/, 'MouseEvent'],
];

/** The part of an event that needs no recording. It passes for one of its class. */
export function bareEvent<Fields extends { type: string }>(
  session: Session,
  fields: Fields,
  live: Event | undefined,
): Fields {
  const event = {
    ...fields,
    timeStamp: session.clock.stamp(),
    cancelable: true,
    defaultPrevented: false,
    // Phaser's own mark.
    cancelled: undefined,
    preventDefault(): void {
      event.defaultPrevented = true;
      live?.preventDefault();
    },
    stopPropagation: (): void => live?.stopPropagation(),
    stopImmediatePropagation: (): void => live?.stopImmediatePropagation(),
  };
  return event;
}

/** `bare` with all the other fields of the real event. */
export function wholeEvent<Bare extends { type: string }>(
  session: Session,
  bare: Bare,
  live: Event | undefined,
  landmarks: Landmarks,
): Bare {
  const { prototype } = Reflect.get(globalThis, CLASSES.find(([types]) => types.test(bare.type))?.[1] ?? '') ?? Event;
  const event = mirror(session, bare.type, bare, live, [...landmarks, document.body, document, window], live);
  return new Proxy(event, { getPrototypeOf: () => prototype });
}
