// The process that runs games: one at a time, each in a fresh page.

import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type * as Jsdom from 'jsdom';
import type { CanonicalSeed } from '../../random/seed.js';
import type { Outcome } from '../page/node-port.js';
import type { Report } from './messages.js';
import { allowImportInScripts } from './modules.js';
import { cutOffNetwork } from './no-network.js';
import { Script } from './script.js';
import { Visit } from './visit.js';

const [jsdomPath, caller] = process.argv.slice(2);
/** The tick under way, and the last good one. */
const progress = new Int32Array(new SharedArrayBuffer(8));
new Worker(new URL(/* @vite-ignore */ 'watchdog.js', import.meta.url), {
  workerData: { progress, caller: Number(caller) },
}).unref();
cutOffNetwork();
allowImportInScripts();
const jsdom: typeof Jsdom = createRequire(jsdomPath)(jsdomPath);
const send = (report: Report): unknown => process.send?.(report);

let visit: Visit | undefined;
let script: Script | undefined;

const ofPages = {
  verify(page: string, replay: string, tickRate: number | undefined): Promise<Outcome> {
    visit = new Visit(jsdom, page, progress);
    return visit.verify(replay, tickRate);
  },
  async open(page: string, seed: CanonicalSeed | undefined, storage: Record<string, string>): Promise<void> {
    visit = new Visit(jsdom, page, progress);
    script = new Script(visit, await visit.record(seed, storage, (level, text) => send({ level, text })));
  },
  close(): void {
    visit?.close();
    script = undefined;
  },
};

/** What a game's process can be asked to do, one thing at a time. Functions travel as their source. */
export type Calls = typeof ofPages & Pick<Script, keyof Script>;

process
  .on('unhandledRejection', (reason) => visit?.onRejection(reason))
  .on('uncaughtException', (error) => visit?.note(error))
  .on('disconnect', () => process.exit())
  .on('message', async ({ name, args }: { name: keyof Calls; args: unknown[] }) => {
    const holder = (name in ofPages ? ofPages : script) as Calls;
    try {
      send({ result: await Reflect.apply(holder[name], holder, args) });
    } catch (error) {
      send({ error: (visit as Visit).describe(error) });
    }
  });
send({ isReady: true });
