/** How far, in ticks, the game may run ahead of the display or behind it. */
const SLACK = 0.75;
/** A display counts as faster than the ticks when its frames are shorter than this many. */
const FAST_FRAME = 0.9;
/** What catching up may add to a frame that has no time to spare. */
const SHARE_FOR_CATCHING_UP = 0.15;

/** The last few measurements of something. */
export class Recent {
  readonly #values: number[] = [];

  constructor(private readonly length: number) {}

  add(value: number): void {
    if (this.#values.push(value) > this.length) this.#values.shift();
  }

  /** 0 is the least, and 0.5 the median, which no single hitch can move. */
  at(share: number): number {
    return Float64Array.from(this.#values).sort()[Math.floor((this.#values.length - 1) * share)] ?? 0;
  }
}

/**
 * Turns frames into whole ticks. Where the two are about as long it prefers one tick a frame, as plain rounding would
 * stutter between none and two whenever a display's jitter straddled the edge of a tick.
 */
export class FramePacer {
  /** On a faster display, how far this frame lies between the last two ticks; otherwise undefined. */
  fraction: number | undefined = undefined;
  readonly #frames: Recent = new Recent(15);
  #owed = 0;

  /** Ticks beyond `affordable` are left for later frames, and time beyond `mostOwed` ticks is dropped. */
  ticksDue(elapsedTicks: number, mostOwed: number, affordable: number = mostOwed): number {
    this.#frames.add(elapsedTicks);
    const isFast = this.#frames.at(0.5) < FAST_FRAME;
    const owed = Math.min(this.#owed + Math.max(0, elapsedTicks), mostOwed);
    const wanted = isFast ? Math.floor(owed + 1e-6) : Math.abs(owed - 1) < SLACK ? 1 : Math.round(owed);
    const due = Math.max(0, Math.min(wanted, affordable));
    this.#owed = owed - due;
    this.fraction = isFast ? Math.max(0, Math.min(1, this.#owed)) : undefined;
    return due;
  }
}

/** How many ticks fit in a frame without holding up the display. All three are in milliseconds. */
export function affordableTicks(shortestFrame: number, tick: number, draw: number): number {
  const spare = Math.max(0.9 * shortestFrame - tick - draw, SHARE_FOR_CATCHING_UP * (tick + draw));
  return tick > 0 ? 1 + Math.floor(spare / tick) : Infinity;
}
