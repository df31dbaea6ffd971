// The process that runs games: one at a time, each in a fresh page.

import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import threads, { Worker } from 'node:worker_threads';
import type * as Jsdom from 'jsdom';
import { messageOf } from '../../common/arguments.js';
import type { CanonicalSeed } from '../../random/seed.js';
import type { Outcome } from '../recorder/page/node-port.js';
import type { PlayRules, Report, Stores } from './messages.js';
import { allowImportInScripts } from './modules.js';
import { seedChosenBy, withoutEntropy } from './older-pages.js';
import { PageSession } from './page-session.js';
import { Script } from './script.js';
import { fixSurroundings } from './stubs/fixed.js';

/** An iframe has jsdom's own requests, and a synchronous one runs in a thread. Call this before jsdom is loaded. */
function cutOffNetwork(): void {
  function refuse(): never {
    throw new Error('A game in Node has no network');
  }
  Socket.prototype.connect = refuse;
  Object.assign(threads, { Worker: refuse });
}

const [jsdomPath, caller] = process.argv.slice(2);

/** On too old a Node it fails deep inside one of its own dependencies. */
function loadJsdom(): typeof Jsdom {
  const require = createRequire(jsdomPath);
  try {
    return require(jsdomPath);
  } catch (error) {
    const { version, engines } = require('jsdom/package.json');
    const advice = `It needs Node ${engines?.node}. Use such a Node, or npm install jsdom@29`;
    console.error(`jsdom ${version} did not load on Node ${process.versions.node}. ${advice} (${messageOf(error)})`);
    process.exit(1);
  }
}

/** The tick under way, and the last good one. */
const progress = new Int32Array(new SharedArrayBuffer(8));
new Worker(new URL(/* @vite-ignore */ 'watchdog.js', import.meta.url), {
  workerData: { progress, caller: Number(caller) },
}).unref();
cutOffNetwork();
allowImportInScripts();
const jsdom = loadJsdom();
const send = (report: Report): unknown => process.send?.(report);

let session: PageSession | undefined;
let script: Script | undefined;

const ofPages = {
  verify(page: string, replay: string, rules: PlayRules): Promise<Outcome> {
    session = new PageSession(jsdom, page, progress);
    return session.verify(replay, rules);
  },
  /** Opens the page as a new player would today, and gives the seed that it chooses, if it chooses one. */
  async ownSeed(page: string, ofRun: CanonicalSeed | undefined): Promise<CanonicalSeed | undefined> {
    session = new PageSession(jsdom, page, progress);
    try {
      const controls = await session.record(ofRun, { prepare: withoutEntropy });
      return structuredClone(controls.seeds ? controls.seeds().own : seedChosenBy(controls));
    } finally {
      session.close();
    }
  },
  async open(page: string, seed: CanonicalSeed | undefined, stores: Stores): Promise<void> {
    session = new PageSession(jsdom, page, progress);
    const controls = await session.record(seed, {
      prepare: (window) => fixSurroundings(window, seed, stores),
      print: (level, text) => send({ level, text }),
    });
    script = new Script(session, controls);
  },
  close(): void {
    session?.close();
    script = undefined;
  },
};

/** What a game's process can be asked to do, one thing at a time. Functions travel as their source. */
export type Calls = typeof ofPages & Pick<Script, keyof Script>;

process
  .on('unhandledRejection', (reason) => session?.onRejection(reason))
  .on('uncaughtException', (error) => session?.note(error))
  .on('disconnect', () => process.exit())
  .on('message', async ({ name, args }: { name: keyof Calls; args: unknown[] }) => {
    const holder = (name in ofPages ? ofPages : script) as Calls;
    try {
      send({ result: await Reflect.apply(holder[name], holder, args) });
    } catch (error) {
      send({ error: (session as PageSession).describe(error) });
    }
  });
send({ isReady: true });
