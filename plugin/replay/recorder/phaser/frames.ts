import type { Session } from '../page/session.js';
import { affordableTicks, FramePacer, Recent } from './frame-pacer.js';
import type { GameLoop } from './game-loop.js';
import { type Playhead, SLICE_MS } from './playhead.js';

/** How often a hidden tab looks for timers that are due, if the browser lets it. */
const HIDDEN_POLL_MS = 250;

/** At each of the display's frames, runs the ticks that are due and draws, until the run is stopped. */
export function followDisplay(session: Session, playhead: Playhead, loop: GameLoop, isSmooth: boolean): void {
  const { tickRate, clock } = session;
  const pacer = new FramePacer();
  const [frameTimes, tickTimes, drawTimes] = [new Recent(60), new Recent(7), new Recent(7)];
  let lastTime: number | undefined;

  const runTicks = async (elapsed: number): Promise<void> => {
    const { speed } = playhead;
    // Fast-forward has asked for ticks rather than frames.
    const affordable = speed > 1 ? Infinity : affordableTicks(frameTimes.at(0.1), tickTimes.at(0.5), drawTimes.at(0.5));
    const mostOwed = Math.max(2, Math.ceil((tickRate / 4) * Math.max(1, speed)));
    const due = pacer.ticksDue((elapsed / 1000) * tickRate * speed, mostOwed, affordable);
    const start = performance.now();
    let count = 0;
    for (; count < due && !playhead.isPaused && performance.now() < start + 5 * SLICE_MS; count++) {
      loop.isSmoothing = isSmooth && pacer.fraction !== undefined;
      await playhead.tick(speed > 1);
    }
    loop.isSmoothing = false;
    if (count > 0) tickTimes.add((performance.now() - start) / count);
  };

  const onFrame = async (time: number): Promise<void> => {
    if (!session.isRunning) return;
    requestAnimationFrame(onFrame);
    const elapsed = time - (lastTime ?? time - 1000 / tickRate);
    lastTime = time;
    frameTimes.add(elapsed);
    loop.countFrame(elapsed);
    // A download may hold these ticks up, and the frames that pass meanwhile just draw.
    const isMoving = !playhead.isPaused && !playhead.isMoving;
    const wasAway = clock.isAway;
    if (isMoving && !session.isPlaying) clock.jumpIfBehind();
    clock.noteFrame();
    // Plain Phaser goes on where it left off, too.
    if (isMoving) await playhead.move(() => runTicks(wasAway ? Math.min(elapsed, 1000 / tickRate) : elapsed));
    if (!session.isRunning || !session.turns.isIdle) return;
    const start = performance.now();
    loop.render(elapsed, isMoving ? pacer.fraction : undefined);
    session.scope.strayCall = undefined;
    drawTimes.add(performance.now() - start);
  };
  clock.noteFrame();
  requestAnimationFrame(onFrame);

  const poll = setInterval(() => {
    if (!session.isRunning || session.isPlaying) return clearInterval(poll);
    if (!clock.isAway || playhead.isPaused || playhead.isMoving) return;
    if (!loop.runsWhenHidden) return clock.fireDueTimers();
    clock.jumpIfBehind();
    playhead.move(() => playhead.tick(false));
  }, HIDDEN_POLL_MS);
}
