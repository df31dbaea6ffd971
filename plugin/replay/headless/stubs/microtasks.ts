import { promiseHooks } from 'node:v8';
import type { Stub } from './stub.js';

let count = 0;
// Without a hook for `init`, V8 may not tell of an `await`.
promiseHooks.createHook({ init() {}, before: () => count++ });

/** How many microtasks have begun, so that a tick need not wait out hundreds that never come. */
export const microtasks = (): number => count;

/** Hooks see only promises. */
export const addMicrotasks: Stub = (window) => {
  window.queueMicrotask = (callback) => {
    Promise.resolve().then(() => {
      try {
        callback();
      } catch (error) {
        window.reportError(error);
      }
    });
  };
};
