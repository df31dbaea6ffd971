import { readSystemFile } from './system-files.js';

/** How long a process has been ready to run while others had the cores. Only Linux tells. */
function msWaitingForCore(pid: number | undefined): number {
  return Number(readSystemFile(`/proc/${pid}/schedstat`).split(' ')[1]) / 1e6 || 0;
}

/** A time limit on a process, which does not count the time that a busy machine kept it waiting. */
export class Deadline {
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly pid: number | undefined,
    private readonly ms: number,
    private readonly onPassed: () => void,
  ) {
    this.restart();
  }

  restart(ms: number = this.ms): void {
    this.clear();
    const waitedBefore = msWaitingForCore(this.pid);
    this.#timer = setTimeout(() => {
      const lost = Math.min(this.ms, msWaitingForCore(this.pid) - waitedBefore);
      if (lost > 10) this.restart(lost);
      // The caller may itself have been busy, with the answer waiting in the pipe.
      else this.#timer = setTimeout(this.onPassed, 1);
    }, ms);
  }

  clear(): void {
    clearTimeout(this.#timer);
  }
}
