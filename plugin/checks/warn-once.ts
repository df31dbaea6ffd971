const warned: Set<string> = /* @__PURE__ */ new Set();

/** For a likely mistake that a released program may rest on, and so cannot be refused. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}
