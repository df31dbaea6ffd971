// The process that plays one run.

import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Jsdom from 'jsdom';
import { VERIFIER_PORT, type VerifierPort } from '../page/verifier-port.js';
import type { Job, Report } from './messages.js';
import { openPage } from './open-page.js';

const SECONDS_TO_START = 15;

/** Errors of the page's realm are no instances of ours. */
function causeOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error).slice(0, 500);
}

function play({ page, replay, tickRate }: Job, jsdom: typeof Jsdom): void {
  const send = (report: Report): void => void process.send?.(report);
  // A page can fail in many ways that its game survives, so these only explain a failure.
  const troubles = new Set<string>();
  const note = (trouble: unknown): void => void troubles.add(causeOf(trouble));
  const withTroubles = (cause: string): string =>
    troubles.size > 0 ? `${cause}. On the page: ${[...troubles].slice(0, 5).join('; ')}` : cause;
  process.on('unhandledRejection', note).on('uncaughtException', note);

  const giveUp = (): void => send({ failure: withTroubles('the page started no game that recordGame had taken over') });
  const startLimit = setTimeout(giveUp, SECONDS_TO_START * 1000).unref();
  process.once('beforeExit', giveUp);

  const port: VerifierPort = {
    replay,
    tickRate,
    refuse: (refusal) => send({ refusal }),
    begin(tick, lastGoodTick) {
      clearTimeout(startLimit);
      writeSync(1, `${tick} ${lastGoodTick}\n`);
    },
    end: (outcome) => send({ outcome: outcome.ok ? outcome : { ...outcome, message: withTroubles(outcome.message) } }),
  };
  const reportError = (error: unknown): void => send({ failure: withTroubles(`it threw: ${causeOf(error)}`) });
  openPage(jsdom, page, { [VERIFIER_PORT]: port, reportError }, note);
}

process.once('message', (job: Job) => play(job, createRequire(process.argv[2])(process.argv[2])));
