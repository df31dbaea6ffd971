import type { Session } from '../page/session.js';
import { FramePacer } from './frame-pacer.js';
import type { GameLoop } from './game-loop.js';
import { type Playhead, SLICE_MS } from './playhead.js';

/** At each of the display's frames, runs the ticks that are due and draws, until the run is stopped. */
export function followDisplay(session: Session, playhead: Playhead, loop: GameLoop): void {
  const { tickRate } = session;
  const pacer = new FramePacer();
  let lastTime: number | undefined;

  const runTicks = async (elapsed: number): Promise<void> => {
    const { speed } = playhead;
    const due = pacer.ticksDue((elapsed / 1000) * tickRate * speed, Math.ceil((tickRate / 4) * Math.max(1, speed)));
    const deadline = performance.now() + 5 * SLICE_MS;
    for (let i = 0; i < due && !playhead.isPaused && performance.now() < deadline; i++) await playhead.tick(speed > 1);
  };

  const onFrame = async (time: number): Promise<void> => {
    if (!session.isRunning) return;
    requestAnimationFrame(onFrame);
    const elapsed = time - (lastTime ?? time - 1000 / tickRate);
    lastTime = time;
    // A download may hold these ticks up, and the frames that pass meanwhile just draw.
    if (!playhead.isPaused && !playhead.isMoving) await playhead.move(() => runTicks(elapsed));
    if (session.isRunning && session.turns.isIdle) loop.draw(elapsed);
  };
  requestAnimationFrame(onFrame);
}
