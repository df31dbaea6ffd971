import { fork } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { ReplayError } from '../../simulation/format.js';
import type { Job, Outcome, Report } from './messages.js';

const HEAP_MIB = 1024;
const MEMORY_MIB = 2048;
const OLDEST_JSDOM = 28;

function packageFolder(): string {
  return dirname(createRequire(import.meta.url).resolve('phaser-twister/package.json'));
}

/** The path of jsdom, from beside this package or else from the working folder. */
export function findJsdom(): string {
  for (const base of [import.meta.url, join(process.cwd(), 'index.js')]) {
    try {
      const require = createRequire(base);
      if (Number.parseInt(require('jsdom/package.json').version, 10) >= OLDEST_JSDOM)
        return realpathSync(require.resolve('jsdom'));
    } catch {
      // It is not installed there.
    }
  }
  throw new Error(`Verifying a game needs jsdom ${OLDEST_JSDOM} or later. Install it: npm install --save-dev jsdom@29`);
}

/** The process may read the page's folder and its own code, and may neither write nor start others. */
function flagsFor(page: string, jsdom: string): string[] {
  const libraries = jsdom.replace(/([\\/]node_modules)[\\/].*/, '$1');
  const folders = [...new Set([dirname(page), packageFolder(), libraries])];
  // Node 20 loses a grant that lies within another.
  const outermost = folders.filter((folder) => !folders.some((other) => folder.startsWith(other + sep)));
  return [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    ...outermost.map((folder) => `--allow-fs-read=${join(folder, '*')}`),
    '--experimental-vm-modules',
    '--no-warnings',
    `--max-old-space-size=${HEAP_MIB}`,
  ];
}

/** Typed arrays lie outside the heap and its limit. Only Linux tells another process's size so cheaply. */
function isTooLarge(pid: number | undefined): boolean {
  try {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) > MEMORY_MIB * 1024;
  } catch {
    return false;
  }
}

/** Settles once the process has gone, however it went. */
export function runInProcess(job: Job, timeout: number): Promise<Outcome> {
  const jsdom = findJsdom();
  const child = fork(join(packageFolder(), 'dist/recording/node/child.js'), [jsdom], {
    execArgv: flagsFor(job.page, jsdom),
    // The page has no use for the caller's secrets, and a verdict must not depend on the server's time zone.
    env: { TZ: 'UTC', LANG: 'en_US.UTF-8', SystemRoot: process.env.SystemRoot },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let [progress, complaints] = ['', ''];
  let report: Report | undefined;
  const end = (ending: Report): void => {
    report ??= ending;
    child.kill('SIGKILL');
  };
  const outOfMemory = { failure: 'it went past its limit on memory' };
  const deadline = setTimeout(() => end({ failure: `it did not finish within ${timeout / 1000} seconds` }), timeout);
  const watchdog = setInterval(() => isTooLarge(child.pid) && end(outOfMemory), 100);
  child.stdout?.on('data', (data) => {
    progress = (progress + data).slice(-100);
  });
  child.stderr?.on('data', (data) => {
    complaints = (complaints + data).slice(0, 5000);
  });
  child.on('message', (message) => end(message as Report));
  // Sending fails if the process has gone already, which its closing reports.
  child.send(job, () => {});

  return new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', () => {
      report ??= /out of memory|invalid (table|size)/i.test(complaints)
        ? outOfMemory
        : { failure: `its process ended early. ${complaints.slice(0, 500)}` };
      if ('refusal' in report) return reject(new ReplayError(report.refusal));
      if ('outcome' in report) return resolve(report.outcome);
      const [, tick = 0, lastGoodTick = 0] = (/(\d+) (\d+)\n$/.exec(progress) ?? []).map(Number);
      return resolve({ ok: false, tick, lastGoodTick, message: `The game failed at tick ${tick}: ${report.failure}` });
    });
  }).finally(() => {
    clearTimeout(deadline);
    clearInterval(watchdog);
  });
}
