import type { DOMWindow } from 'jsdom';

const BUILT_INS =
  `Object Array Map Set Date RegExp Promise Error TypeError RangeError SyntaxError ReferenceError Boolean Number
  String ArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float32Array Float64Array BigInt64Array BigUint64Array`.split(/\s+/);

/** For each of Node's prototypes, that of the page which is open. */
let pagePrototypes: Map<unknown, object> = new Map();

export function enterRealm(window: DOMWindow): void {
  pagePrototypes = new Map(BUILT_INS.map((name) => [Reflect.get(globalThis, name).prototype, window[name].prototype]));
}

/**
 * Makes a value that Node has made, and all within it, the page's own. Otherwise `instanceof` would fail on it, the
 * recorder's patches would miss it, and a change to its prototype would reach the next run.
 */
export function ofPage<T>(value: T): T {
  for (const pending: unknown[] = [value]; pending.length > 0; ) {
    const each = pending.pop();
    const prototype = typeof each === 'object' && each !== null && pagePrototypes.get(Object.getPrototypeOf(each));
    if (!prototype) continue;
    if (each instanceof Map || each instanceof Set) for (const entry of each.entries()) pending.push(...entry);
    else if (ArrayBuffer.isView(each)) pending.push(each.buffer);
    else for (const field of Object.values(Object.getOwnPropertyDescriptors(each))) pending.push(field.value);
    Object.setPrototypeOf(each, prototype);
  }
  return value;
}

/** Adds members to something of the page's. What they hold or return becomes the page's too. */
export function addMembers(target: object, members: Record<string, unknown>): void {
  for (const [name, member] of Object.entries(members)) {
    const isMethod = typeof member === 'function' && !/^[A-Z]/.test(name);
    const value = isMethod
      ? function (this: unknown, ...args: unknown[]): unknown {
          return ofPage(member.apply(this, args));
        }
      : ofPage(member);
    Object.defineProperty(target, name, { value, writable: true, configurable: true, enumerable: true });
  }
}
