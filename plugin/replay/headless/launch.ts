import { type ChildProcess, fork } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { badArgument, describe } from '../../common/arguments.js';

const HEAP_MIB = 1024;
const SHELL = '/bin/sh';
const OLDEST_JSDOM = 28;
/** Node 20 optimises more code than pays in a page's short life, and its compiler's thread keeps closed pages in memory. */
const NODE_20_FLAGS = ['--interrupt-budget=400000', '--no-concurrent-recompilation'];

function packageFolder(): string {
  return dirname(createRequire(import.meta.url).resolve('phaser-twister/package.json'));
}

/** The path of jsdom, from beside this package or else from the working folder. */
export function findJsdom(): string {
  if (process.versions.pnp)
    throw new Error(
      "Running a game in Node needs a node_modules folder. Set nodeLinker: node-modules in .yarnrc.yml, in place of Yarn's Plug'n'Play",
    );
  if (!process.features.require_module)
    throw new Error(
      `Running a game needs a Node that can require ES modules, as jsdom does. Use 20.19, 22.13 or later, and not ${process.version}`,
    );
  for (const base of [import.meta.url, join(process.cwd(), 'index.js')]) {
    try {
      const require = createRequire(base);
      if (Number.parseInt(require('jsdom/package.json').version, 10) >= OLDEST_JSDOM)
        return realpathSync.native(require.resolve('jsdom'));
    } catch {
      // It is not installed there.
    }
  }
  throw new Error(
    `Running a game in Node needs jsdom ${OLDEST_JSDOM} or later. Install it: npm install --save-dev jsdom@29`,
  );
}

const foldersByJsdom: Map<string, Set<string>> = new Map();

/** Each package that jsdom needs, and each `node_modules` in which Node looks on the way to it. */
function foldersOfJsdom(jsdom: string): Set<string> {
  const folders = foldersByJsdom.get(jsdom) ?? new Set();
  if (folders.size > 0) return folders;
  const packages = new Set([dirname(createRequire(jsdom).resolve('jsdom/package.json'))]);
  for (const each of packages) {
    const manifest = join(each, 'package.json');
    const { dependencies, peerDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
    folders.add(each);
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
      const lookups = createRequire(manifest).resolve.paths(`${name}/package.json`) ?? [];
      const found = lookups.findIndex((lookup) => existsSync(join(lookup, name, 'package.json')));
      for (const lookup of lookups.slice(0, found + 1)) folders.add(lookup);
      if (found !== -1) packages.add(realpathSync.native(join(lookups[found], name)));
    }
  }
  foldersByJsdom.set(jsdom, folders);
  return folders;
}

/** The process may read the page's folder and its own code, and may neither write nor start others. */
function flagsFor(folder: string, jsdom: string): string[] {
  const folders = [...new Set([folder, packageFolder(), ...foldersOfJsdom(jsdom)])];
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
  return realpathSync.native(path);
}

/** Starts a process for the pages in this folder. */
export function launch(folder: string): ChildProcess {
  const jsdom = findJsdom();
  // A game that runs out of memory would leave a core dump, and only a shell can forbid that.
  const [execPath, ...before] = existsSync(SHELL)
    ? [SHELL, '-c', 'ulimit -c 0; exec "$0" "$@"', process.execPath]
    : [process.execPath];
  return fork(join(packageFolder(), 'dist/replay/headless/child.js'), [jsdom, String(process.pid)], {
    execPath,
    execArgv: [...before, ...flagsFor(folder, jsdom)],
    // The page has no use for the caller's secrets, and a verdict must not depend on the server's time zone.
    env: { TZ: 'UTC', LANG: 'en_US.UTF-8', SystemRoot: process.env.SystemRoot },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
  });
}
