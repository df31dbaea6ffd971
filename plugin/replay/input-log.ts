import { toJson, topPlace } from './plain-data.js';

const MAX_INPUT_LENGTH = 16_384;

/** An input's one spelling. The rules are fed from it even while recording, so they see just what playback will. */
export function inputText(input: unknown): string {
  const text = toJson(input ?? null, topPlace('input'));
  if (text.length > MAX_INPUT_LENGTH)
    throw new RangeError(`an input may take ${MAX_INPUT_LENGTH} characters of JSON, but took ${text.length}`);
  return text;
}

/** The input of every tick, stored once for as long as it is held. */
export class InputLog {
  readonly #texts: string[] = [];
  readonly #lastTicks: number[] = [];

  get ticks(): number {
    return this.#lastTicks.at(-1) ?? 0;
  }

  append(text: string, ticks: number): void {
    const lastTick = this.ticks + ticks;
    if (text === this.#texts.at(-1)) this.#lastTicks.pop();
    else this.#texts.push(text);
    this.#lastTicks.push(lastTick);
  }

  /** A fresh copy, so that rules which change their input cannot change the record. */
  at(tick: number): unknown {
    return JSON.parse(this.#texts[this.#holdAt(tick)]);
  }

  truncate(ticks: number): void {
    const holds = ticks === 0 ? 0 : this.#holdAt(ticks) + 1;
    this.#texts.length = holds;
    this.#lastTicks.length = holds;
    if (holds > 0) this.#lastTicks[holds - 1] = ticks;
  }

  /** Each distinct input once, and pairs of an index into those and how many ticks it was held. */
  write(): { inputs: unknown[]; holds: number[] } {
    const indexes = new Map([...new Set(this.#texts)].map((text, index) => [text, index]));
    return {
      inputs: [...indexes.keys()].map((text) => JSON.parse(text)),
      holds: this.#texts.flatMap((text, i) => [
        indexes.get(text) as number,
        this.#lastTicks[i] - (this.#lastTicks[i - 1] ?? 0),
      ]),
    };
  }

  #holdAt(tick: number): number {
    let low = 0;
    let high = this.#lastTicks.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#lastTicks[middle] < tick) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
