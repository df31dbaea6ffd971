/** How far, in ticks, the game may run ahead of the display or behind it. */
const SLACK = 0.75;

/**
 * Turns frames into whole ticks, and prefers one tick a frame. Plain rounding would stutter between none and two
 * whenever a display's jitter straddled the edge of a tick.
 */
export class FramePacer {
  #owed = 0;

  /** Time beyond `most` ticks is dropped, so that a slow frame cannot make the next one slower. */
  ticksDue(elapsedTicks: number, most: number): number {
    const owed = this.#owed + Math.max(0, elapsedTicks);
    const due = Math.abs(owed - 1) < SLACK ? 1 : Math.max(0, Math.round(owed));
    this.#owed = owed - due;
    return Math.min(due, most);
  }
}
