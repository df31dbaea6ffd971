const warned: Set<string> = /* @__PURE__ */ new Set();

/** For a likely mistake that a released program may rest on, and so cannot be refused. */
export function warnOnce(message: string): void {
  // A bare engine has no console.
  if (!warned.has(message)) globalThis.console?.warn(message);
  warned.add(message);
}
