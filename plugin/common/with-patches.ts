export type Patch = readonly [target: object, name: string, replacement: unknown];

/** Runs `run` with these properties replaced, and puts them back however it ends. */
export function withPatches<T>(patches: readonly Patch[], run: () => T): T {
  const originals = patches.map(([target, name]) => Object.getOwnPropertyDescriptor(target, name));
  try {
    for (const [target, name, value] of patches)
      Object.defineProperty(target, name, { value, configurable: true, writable: true });
    return run();
  } finally {
    patches.forEach(([target, name], i) => {
      const original = originals[i];
      if (original) Object.defineProperty(target, name, original);
      else Reflect.deleteProperty(target, name);
    });
  }
}
