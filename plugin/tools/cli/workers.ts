import PQueue from 'p-queue';
import { findJsdom, findPage } from '../../replay/headless/launch.js';
import { processLimit } from '../../replay/headless/process-limit.js';
import { reasonOf } from './command.js';

/** Why the game of this page cannot be run, if so. */
export function obstacleTo(page: string): string | undefined {
  try {
    findPage('verifyGame', page);
    findJsdom();
    processLimit();
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Does `count` jobs on every core, and shows on a terminal how many are done. `report` may print. */
export async function onEveryCore<Result>(
  count: number,
  label: (done: number) => string,
  job: (index: number) => Promise<Result>,
  report: (result: Result, index: number) => void,
): Promise<void> {
  const queue = new PQueue({ concurrency: processLimit() });
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  let done = 0;
  const work = async (index: number): Promise<void> => {
    show(label(done));
    const result = await job(index).finally(() => show(''));
    report(result, index);
    if (++done < count) show(label(done));
  };
  await queue.addAll(Array.from({ length: count }, (_, index) => () => work(index))).finally(() => queue.clear());
}
