import { readFileSync, statSync } from 'node:fs';
import { printable } from '../../common/printable.js';
import { checkSize } from '../../replay/header.js';
import { ProcessError, TimeoutError } from '../../replay/headless/process.js';
import {
  checkVerifyOptions,
  type GameVerdict,
  type VerifyGameOptions,
  verifyGame,
} from '../../replay/headless/verify-game.js';
import type { ClaimKind } from '../../replay/recorder/format/format.js';
import { causeOf } from '../read-loot-file.js';
import { type Command, checkUsage, type Flags, type FlagTable, readCount } from './command.js';
import { printError, printJson } from './terminal.js';
import { obstacleTo, onEveryCore } from './workers.js';

const FLAGS = {
  seed: { takes: 'SEED', help: "refuse a run of another seed; by default, the page's own. --seed any accepts all" },
  'game-version': { takes: 'TEXT', help: 'refuse a run of another version of the game' },
  'tick-rate': { takes: 'N', help: "refuse a run at another rate; by default, the page's own" },
  'max-ticks': { takes: 'N', help: 'refuse a longer run' },
  timeout: { takes: 'SECONDS', help: 'stop a run that takes longer to verify; 120 by default' },
  allow: {
    takes: 'KIND',
    multiple: true,
    help: 'accept this kind of claim, or this key, such as --allow clock --allow localStorage.best',
  },
  refuse: {
    takes: 'KIND',
    multiple: true,
    help: 'fail a run only for these kinds of claim; by default, all but text, size and device',
  },
  json: { help: 'print the verdicts as JSON' },
} as const satisfies FlagTable;

type VerifyFlags = Flags<typeof FLAGS>;

/** A run that was too slow for the timeout has no `ok`. */
type Result = { file: string } & (GameVerdict | { ok?: false; message: string });

/** `checkVerifyOptions` sees to their type. */
const itemsOf = (lists: string[] | undefined): ClaimKind[] | undefined =>
  lists?.flatMap((list) => list.split(',')) as ClaimKind[] | undefined;

function readOptions(flags: VerifyFlags): VerifyGameOptions {
  const seconds = readCount('timeout', flags.timeout);
  const options = {
    seed: flags.seed === 'any' ? null : flags.seed,
    gameVersion: flags['game-version'],
    tickRate: readCount('tick-rate', flags['tick-rate']),
    maxTicks: readCount('max-ticks', flags['max-ticks']),
    timeout: seconds && 1000 * seconds,
    refuse: itemsOf(flags.refuse),
    allow: itemsOf(flags.allow),
  };
  checkUsage(() => checkVerifyOptions(options));
  return options;
}

async function verifyFile(page: string, file: string, options: VerifyGameOptions): Promise<Result> {
  try {
    checkSize({ length: statSync(file).size });
    return { file, ...(await verifyGame(page, readFileSync(file, 'utf8'), options)) };
  } catch (error) {
    if (error instanceof ProcessError) throw error;
    if (error instanceof TimeoutError) return { file, message: error.message };
    const obstacle = obstacleTo(page);
    if (obstacle) throw new ProcessError(obstacle);
    return { file, ok: false, message: causeOf(error) };
  }
}

/** JSON would write null, which compares as 0. */
const spellingOut = (_name: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;

function print(result: Result): void {
  if (!result.ok) {
    printError(`${result.file}: ${result.message}`);
    return;
  }
  const { file, ticks, seed, state, registry, claims } = result;
  const claimed = Object.keys(claims).sort().join(', ') || 'none';
  console.log(
    printable(
      `${file}: ok, ${ticks} ticks; seed ${JSON.stringify(seed)}; ${state ? 'state' : 'registry'} ${JSON.stringify(state ?? registry, spellingOut).slice(0, 200)}; claims: ${claimed}`,
    ),
  );
}

async function verifyFiles([page, ...files]: string[], flags: VerifyFlags): Promise<boolean> {
  const options = readOptions(flags);
  const obstacle = obstacleTo(page);
  if (obstacle) {
    printError(obstacle);
    return false;
  }
  const results: Result[] = [];
  await onEveryCore(
    files.length,
    (done) => `Verified ${done} of ${files.length}`,
    (index) => verifyFile(page, files[index], options),
    (result, index) => {
      results[index] = result;
      if (!flags.json) print(result);
    },
  );
  if (flags.json) printJson(results, spellingOut);
  const unjudged = results.filter(({ ok }) => ok === undefined).length;
  if (unjudged > 0) throw new ProcessError(`${unjudged} of ${files.length} runs got no verdict within --timeout`);
  return results.every(({ ok }) => ok);
}

export const verify: Command<typeof FLAGS> = {
  operands: 'PAGE REPLAY...',
  summary: 'Verifies recorded runs, on every core.',
  flags: FLAGS,
  run: verifyFiles,
};
