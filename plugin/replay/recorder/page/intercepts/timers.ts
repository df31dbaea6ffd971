import type { Rng } from '../../../../random/rng.js';
import type { Intercept } from '../session.js';
import type { Work } from '../turns.js';

interface Timer {
  readonly run: () => void;
  readonly stream: Rng;
  readonly period: number | undefined;
  due: number;
}

/**
 * Added to a real timer's id. `clearTimeout` drops all but the low 32 bits, so the id works after the run too,
 * and the checksum can tell it from a number that matters.
 */
const ID_MARK = 0x7157 * 2 ** 32;
const FIRST_FRAME_ID = ID_MARK + 2 ** 30;
const SHORTEST_PERIOD = 4;
const POLL = 50;
/** A delay of exactly one tick must not miss it by a rounding error. */
const TOLERANCE = 1e-6;

export function isTimerId(value: unknown): boolean {
  return typeof value === 'number' && value >= ID_MARK && value < ID_MARK + 2 ** 32;
}

/** The game's timeouts, intervals and animation frames run at the start of a tick, or after a jump of the clock. After the run, real ones go on. */
export const timers: Intercept = (session, patches) => {
  const { scope, clock } = session;
  const { setInterval, clearInterval } = globalThis;
  const pending = new Map<number, Timer>();
  let nextFrameId = FIRST_FRAME_ID;
  let realClockAhead: number | undefined;

  // The real interval behind each timer does nothing until the run is over.
  const start = (timer: Timer): number => {
    const takeOver = (): void => {
      if (realClockAhead === undefined) return;
      if (timer.period === undefined && performance.now() - realClockAhead < timer.due) return;
      if (timer.period === undefined) clearInterval(realId);
      timer.run();
    };
    const realId = setInterval(takeOver, timer.period ?? POLL);
    pending.set(ID_MARK + Number(realId), timer);
    return ID_MARK + Number(realId);
  };
  const cancel = (id: number): void => {
    if (pending.delete(id) && id < FIRST_FRAME_ID) clearInterval(id - ID_MARK);
  };

  // In the prelude they stay real: one of them may be what starts the game.
  for (const name of ['setTimeout', 'setInterval']) {
    patches.wrap(globalThis, name, (proceed, [callback, delay, ...args]: [TimerHandler, number, ...unknown[]]) => {
      if (!scope.current || typeof callback !== 'function') return proceed();
      const period = name === 'setInterval' ? Math.max(SHORTEST_PERIOD, delay | 0) : undefined;
      const due = clock.wall + (period ?? Math.max(0, delay | 0));
      return start({ run: () => callback(...args), stream: scope.current, period, due });
    });
  }
  patches.wrap(globalThis, 'requestAnimationFrame', (proceed, [callback]) => {
    if (!scope.current) return proceed();
    const run = (): void => callback(session.isInGame ? clock.now : performance.now());
    pending.set(nextFrameId, { run, stream: scope.current, period: undefined, due: clock.wall });
    return nextFrameId++;
  });
  for (const name of ['clearTimeout', 'clearInterval', 'cancelAnimationFrame']) {
    patches.wrap(globalThis, name, (proceed, [id]: [number]) => (isTimerId(id) ? cancel(id) : proceed()));
  }

  const timeouts = (): [number, Timer][] => [...pending].filter(([id]) => id < FIRST_FRAME_ID);

  function* runDue(isAfterJump: boolean): Generator<Work> {
    // Those that these timers set wait for the next tick. A short interval fires as often as it is due.
    let candidates = isAfterJump ? timeouts() : [...pending];
    while (candidates.length > 0) {
      candidates = candidates.filter(([id, { due }]) => pending.has(id) && due <= clock.wall + TOLERANCE);
      for (const [id, timer] of candidates.sort(([, a], [, b]) => a.due - b.due)) {
        if (!pending.has(id)) continue;
        if (timer.period === undefined) cancel(id);
        // A browser does not make up for the beats that an interval has missed.
        else
          timer.due +=
            timer.period * (isAfterJump ? 1 + Math.floor((clock.wall - timer.due) / timer.period + TOLERANCE) : 1);
        yield () => scope.carry(timer.stream, timer.run);
      }
    }
  }
  session.beforeTick.add(() => (pending.size > 0 ? runDue(false) : []));
  clock.timers = {
    next: () => timeouts().reduce((soonest, [, { due }]) => Math.min(soonest, due), Infinity),
    afterJump: () => runDue(true),
  };

  patches.onUndo(() => {
    realClockAhead = session.withRealPage(() => performance.now()) - clock.wall;
    for (const [id, { run }] of pending) if (id >= FIRST_FRAME_ID) requestAnimationFrame(run);
  });
};
