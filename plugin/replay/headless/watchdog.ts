// A thread of the game's process, which goes on when the game hangs.

import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const { progress, caller }: { progress: Int32Array; caller: number } = workerData;
let told = '';

setInterval(() => {
  // The caller has died, perhaps with no chance to clean up.
  if (process.ppid !== caller) process.kill(process.pid, 'SIGKILL');
  const line = `${progress.join(' ')}\n`;
  try {
    if (line !== told) writeSync(1, line);
    told = line;
  } catch {
    // The pipe is full, or its reader has gone.
  }
}, 25);
