import { type ChildProcess, fork } from 'node:child_process';
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { badArgument, describe } from '../../checks/arguments.js';

const HEAP_MIB = 1024;
const OLDEST_JSDOM = 28;
/** Node 20 optimises more code than pays in a page's short life, and its compiler's thread keeps closed pages in memory. */
const NODE_20_FLAGS = ['--interrupt-budget=400000', '--no-concurrent-recompilation'];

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
  throw new Error(
    `Running a game in Node needs jsdom ${OLDEST_JSDOM} or later. Install it: npm install --save-dev jsdom@29`,
  );
}

/** The process may read the page's folder and its own code, and may neither write nor start others. */
function flagsFor(folder: string, jsdom: string): string[] {
  const libraries = jsdom.replace(/([\\/]node_modules)[\\/].*/, '$1');
  const folders = [...new Set([folder, packageFolder(), libraries])];
  // Node 20 loses a grant that lies within another.
  const outermost = folders.filter((each) => !folders.some((other) => each.startsWith(other + sep)));
  return [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    ...outermost.map((each) => `--allow-fs-read=${join(each, '*')}`),
    '--allow-worker',
    '--experimental-vm-modules',
    '--no-warnings',
    `--max-old-space-size=${HEAP_MIB}`,
    ...(process.versions.node.startsWith('20.') ? NODE_20_FLAGS : []),
  ];
}

export function findPage(call: string, page: string): string {
  if (typeof page !== 'string') throw badArgument(call, 'the page must be the path of an index.html', page, false);
  const path = statSync(page, { throwIfNoEntry: false })?.isDirectory() ? join(page, 'index.html') : page;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new RangeError(`${call}: there is no page at ${describe(path)}; build the game first`);
  }
  return realpathSync(path);
}

/** Starts a process for the pages in this folder. */
export function launch(folder: string): ChildProcess {
  const jsdom = findJsdom();
  return fork(join(packageFolder(), 'dist/recording/node/child.js'), [jsdom, String(process.pid)], {
    execArgv: flagsFor(folder, jsdom),
    // The page has no use for the caller's secrets, and a verdict must not depend on the server's time zone.
    env: { TZ: 'UTC', LANG: 'en_US.UTF-8', SystemRoot: process.env.SystemRoot },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
  });
}
