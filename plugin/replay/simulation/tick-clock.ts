/** Sixty frames of 1000 / 60 ms must give sixty ticks, though their sum falls short by a rounding error. */
const TOLERANCE = 1e-6;

/** Turns frames of any length into whole ticks. */
export class TickClock {
  /** How far time has gone into the next tick, from 0 up to 1. */
  fraction = 0;

  /** Time beyond `most` ticks is dropped, so that a slow frame cannot make the next one slower. */
  ticksDue(elapsedTicks: number, most: number): number {
    const total = this.fraction + Math.max(0, elapsedTicks);
    const due = Math.floor(total + TOLERANCE);
    this.fraction = Math.max(0, total - due);
    return Math.min(due, most);
  }
}
