import { performance } from 'node:perf_hooks';

const MOST_IDLE_MS = 15_000;
const POLL_MS = 500;
/** Less than this in one poll is only this process's own housekeeping. */
const QUIET_CPU_MS = 40;

const idleMs = (): number => performance.eventLoopUtilization().idle;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Calls back once a page that has started no game has nothing left to run, or has idled for long. It never goes by the
 * clock alone, so a busy machine only makes it wait longer. Gives the function that ends the watch.
 */
export function whenNoGameComes(giveUp: () => void): () => void {
  const idleAtFirst = idleMs();
  const poll = setInterval(() => idleMs() - idleAtFirst > MOST_IDLE_MS && giveUp(), POLL_MS).unref();
  let cpuAtLastLull = Number.NEGATIVE_INFINITY;
  let grace: NodeJS.Timeout | undefined;
  // Work on another thread, such as compiling, does not keep the event loop alive.
  const onLull = (): void => {
    if (cpuMs() - cpuAtLastLull < QUIET_CPU_MS) giveUp();
    else grace = setTimeout(() => {}, POLL_MS);
    cpuAtLastLull = cpuMs();
  };
  // The channel to the caller must not count as something left to run.
  process.on('beforeExit', onLull).channel?.unref();
  return () => {
    clearInterval(poll);
    clearTimeout(grace);
    process.off('beforeExit', onLull).channel?.ref();
  };
}
