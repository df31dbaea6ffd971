import { type Difference, type Dump, differences, dumpOf, nameOfPlace, nameOfValue, type ShowState } from './state.js';

/** A change to the game that was made from outside it, and that a replay will therefore lack. */
export interface Leak extends Difference {
  tick: number;
  message: string;
}

const MOST_AT_ONCE = 3;
const ADVICE = 'A replay will lack that: make the change in a handler of run.input.';

/** Notices what changes between the game's turns, and reports each property of each kind of object once. */
export class LeakGuard {
  #left: Dump | undefined;
  readonly #reported: Set<string> = new Set();

  constructor(
    private readonly show: ShowState,
    private readonly report: (leak: Leak) => void,
  ) {}

  leave(): void {
    this.#left = dumpOf(this.show);
  }

  return(tick: number): void {
    const left = this.#left;
    this.#left = undefined;
    if (!left) return;
    let count = 0;
    for (const difference of differences(left, dumpOf(this.show))) {
      const place = nameOfPlace(difference);
      const kind = place.replace(/ #\d+/, '');
      if (this.#reported.has(kind)) continue;
      this.#reported.add(kind);
      const change = `from ${nameOfValue(difference.before)} to ${nameOfValue(difference.after)}`;
      const message = `After tick ${tick}, code outside the game changed ${place} ${change}. ${ADVICE}`;
      this.report({ ...difference, tick, message });
      if (++count === MOST_AT_ONCE) return;
    }
  }
}
