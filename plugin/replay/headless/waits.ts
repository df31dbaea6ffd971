import type * as Phaser from 'phaser';
import type { Probe } from '../recorder/page/node-port.js';
import { filesUnderWay, setToArray } from '../recorder/phaser/loading-files.js';
import { unnamedArrivals } from './older-pages.js';

const MOST_SECONDS_OF_PLAY = 10;
const LOOKS_A_SECOND = 6;

/** A replay says when each file came, so a player could gain by holding one back. This watches for that. */
export class Waits {
  /** The most ticks in a row for which a scene ran while something was on its way. */
  longest = 0;
  /** What was on its way for too long while the checked state changed. */
  readonly heldBack: Set<string> = new Set();
  /** Pages from before release 2.0 give none, so there any running scene counts as a change. */
  probe: Probe | undefined = undefined;
  #ticks = 0;
  #lastLook: { tick: number; checked: string } | undefined;
  /** For each thing on its way, the tick after which the state first changed. */
  #firstChanges: Map<object, number | undefined> = new Map();

  constructor(private readonly tickRate: number) {}

  afterTick(tick: number, game: object, asked: number): void {
    const { scenes } = (game as Phaser.Game).scene;
    const isWaiting = asked > 0 || scenes.some(({ load }) => load?.isLoading());
    const isRunning = isWaiting && scenes.some(({ sys }) => sys.isActive());
    this.#ticks = isRunning ? this.#ticks + 1 : 0;
    this.longest = Math.max(this.longest, this.#ticks);

    if (!isWaiting) this.#lastLook = undefined;
    else if (!this.#lastLook || tick >= this.#lastLook.tick + this.tickRate / LOOKS_A_SECOND)
      this.#look(tick, this.probe?.checked() ?? String(isRunning && tick), this.#underWay(scenes, asked));
  }

  #underWay(scenes: Phaser.Scene[], asked: number): Map<object, string> {
    const loaders = scenes.flatMap(({ load }) => (load?.isLoading() ? load : []));
    const files = loaders.flatMap((load) => [...setToArray(load.list), ...filesUnderWay(load)]);
    const others = [...(this.probe?.asked() ?? unnamedArrivals(asked))];
    return new Map<object, string>([
      ...files.map((file) => [file, String(file.url ?? file.key).slice(0, 200)] as const),
      ...others.map((other) => [other, other.name] as const),
    ]);
  }

  #look(tick: number, checked: string, underWay: Map<object, string>): void {
    const [last, before] = [this.#lastLook, this.#firstChanges];
    const hasChanged = last !== undefined && last.checked !== checked;
    this.#lastLook = { tick, checked };
    this.#firstChanges = new Map();
    for (const [thing, name] of underWay) {
      const wasUnderWay = last !== undefined && before.has(thing);
      const firstChange = wasUnderWay ? (before.get(thing) ?? (hasChanged ? last.tick : undefined)) : undefined;
      this.#firstChanges.set(thing, firstChange);
      if (hasChanged && tick - (firstChange ?? tick) > MOST_SECONDS_OF_PLAY * this.tickRate) this.heldBack.add(name);
    }
  }
}
