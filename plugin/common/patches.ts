/** For a method that has no published type, these two are unknown, and a wrapper names what it expects. */
type ArgsOf<T, Name> = Name extends keyof T
  ? T[Name] extends (...args: infer Args) => unknown
    ? Args
    : unknown[]
  : unknown[];
type ResultOf<T, Name> = Name extends keyof T
  ? T[Name] extends (...args: never) => infer Result
    ? Result
    : unknown
  : unknown;

interface Accessors<T, Value> {
  get?(original: () => Value, self: T): unknown;
  set?(original: (value: unknown) => void, value: Value, self: T): void;
}

function findProperty(target: object | null, name: string): PropertyDescriptor | undefined {
  if (!target) return undefined;
  return Object.getOwnPropertyDescriptor(target, name) ?? findProperty(Object.getPrototypeOf(target), name);
}

/** Replaces properties, and puts every one back. What this browser or this build of Phaser lacks is passed over. */
export class Patches {
  readonly #undoings: (() => void)[] = [];
  #isUndone = false;

  onUndo(undo: () => void): void {
    this.#undoings.push(undo);
  }

  undo(): void {
    this.#isUndone = true;
    for (const undo of this.#undoings.splice(0).reverse()) undo();
  }

  /** The replacement must act as the original does once the run is over, as others may have kept hold of it. */
  replace(target: object, name: string, value: unknown): void {
    this.#define(target, name, { value, writable: true });
  }

  /** `wrapper` runs in place of a method. `proceed()` calls the original, with the same arguments unless given others. */
  wrap<T extends object, Name extends string, Args extends unknown[] = ArgsOf<T, Name>>(
    target: T | undefined,
    name: Name,
    wrapper: (proceed: (...args: unknown[]) => ResultOf<T, Name>, args: Args, self: T) => unknown,
  ): void {
    const original: unknown = target && Reflect.get(target, name);
    if (!target || typeof original !== 'function') return;
    const patches = this;
    this.replace(target, name, function (this: T, ...args: Args): unknown {
      if (patches.#isUndone) return original.apply(this, args);
      return wrapper((...others) => original.apply(this, others.length > 0 ? others : args), args, this);
    });
  }

  wrapProperty<T extends object, Name extends string, Value = Name extends keyof T ? T[Name] : unknown>(
    target: T | undefined,
    name: Name,
    { get, set }: Accessors<T, Value>,
  ): void {
    const original = findProperty(target ?? null, name);
    if (!target || !original?.configurable) return;
    const isField = 'value' in original;
    const read = (self: unknown): Value => (isField ? original.value : original.get?.call(self));
    const write = (self: unknown, value: unknown): void => {
      if (isField) original.value = value;
      else original.set?.call(self, value);
    };
    const isActive = (): boolean => !this.#isUndone;
    const accessors = {
      get(this: T) {
        return get && isActive() ? get(() => read(this), this) : read(this);
      },
      set(this: T, value: Value) {
        if (set && isActive()) set((each) => write(this, each), value, this);
        else write(this, value);
      },
    };
    this.#define(target, name, accessors, isField ? original : undefined);
  }

  listen(target: EventTarget, type: string, listener: (event: Event) => void, isCapturing: boolean = false): void {
    target.addEventListener(type, listener, isCapturing);
    this.onUndo(() => target.removeEventListener(type, listener, isCapturing));
  }

  #define(target: object, name: string, patch: PropertyDescriptor, field?: PropertyDescriptor): void {
    const own = Object.getOwnPropertyDescriptor(target, name);
    Object.defineProperty(target, name, { ...patch, configurable: true, enumerable: own?.enumerable ?? false });
    this.onUndo(() => {
      const current = Object.getOwnPropertyDescriptor(target, name);
      // A library that has wrapped ours in turn keeps its wrapper.
      if (current?.value !== patch.value || current?.get !== patch.get) return;
      if (own) Object.defineProperty(target, name, field ?? own);
      else Reflect.deleteProperty(target, name);
    });
  }
}

export type Patch = readonly [target: object, name: string, replacement: unknown];

/** Runs `run` with these properties replaced, and puts them back however it ends. It is light enough for every tick. */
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
