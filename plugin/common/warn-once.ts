const warned: Set<string> = /* @__PURE__ */ new Set();

/** For what a developer should hear of, but that cannot be told for sure or depends on the seed, and so cannot be refused. */
export function warnOnce(message: string): void {
  // A bare engine has no console.
  if (!warned.has(message)) globalThis.console?.warn(message);
  warned.add(message);
}
