// The process that runs games: one at a time, each in a fresh page.

import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type * as Jsdom from 'jsdom';
import type { Calls, Report, Request } from './messages.js';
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

async function answer({ name, args }: Request): Promise<unknown> {
  if (name === 'verify') {
    const [page, replay, tickRate] = args as Parameters<Calls['verify']>;
    visit = new Visit(jsdom, page, progress);
    return visit.verify(replay, tickRate).finally(() => visit?.close());
  }
  if (name === 'open') {
    const [page, seed, storage] = args as Parameters<Calls['open']>;
    visit = new Visit(jsdom, page, progress);
    script = new Script(visit, await visit.record(seed, storage, (level, text) => send({ level, text })));
    return undefined;
  }
  if (name !== 'close') return Reflect.apply((script as Script)[name], script, args);
  visit?.close();
  script = undefined;
  return undefined;
}

process
  .on('unhandledRejection', (reason) => visit?.onRejection(reason))
  .on('uncaughtException', (error) => visit?.note(error))
  .on('disconnect', () => process.exit())
  .on('message', async (request: Request) => {
    try {
      send({ result: await answer(request) });
    } catch (error) {
      send({ error: (visit as Visit).describe(error) });
    }
  });
send({ isReady: true });
