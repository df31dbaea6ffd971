import { existsSync, readFileSync, statSync } from 'node:fs';
import { printable } from '../../common/printable.js';
import { canonicalSeed } from '../../random/seed.js';
import { checkSize } from '../../replay/header.js';
import { ProcessError, TimeoutError } from '../../replay/headless/process.js';
import { type Builds, pagesOf } from '../../replay/headless/sittings.js';
import type { GameVerdict, VerifyGameOptions } from '../../replay/headless/verdict.js';
import { checkVerifyOptions, verifyGame } from '../../replay/headless/verify-game.js';
import type { ClaimKind } from '../../replay/recorder/format/format.js';
import { causeOf } from '../read-loot-file.js';
import { type Command, checkUsage, type Flags, type FlagTable, readCount, UsageError } from './command.js';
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
  checkUsage(() => canonicalSeed('verify', options.seed ?? 0));
  checkUsage(() => checkVerifyOptions(options), '--');
  return options;
}

/** The first operand is a page, or the first few are each `VERSION=PAGE`. The rest are replays. */
function readOperands(operands: string[]): { builds: Builds; files: string[] } {
  const count = operands.findIndex((operand) => !operand.includes('=') || existsSync(operand));
  if (count === -1) throw new UsageError('give one or more replays after the builds');
  if (count === 0) return { builds: operands[0], files: operands.slice(1) };
  const pairs = operands.slice(0, count).map((operand) => operand.split(/=(.*)/s, 2));
  return { builds: Object.fromEntries(pairs), files: operands.slice(count) };
}

const obstacleToAny = (builds: Builds): string | undefined => pagesOf(builds).map(obstacleTo).find(Boolean);

async function verifyFile(builds: Builds, file: string, options: VerifyGameOptions): Promise<Result> {
  try {
    checkSize({ length: statSync(file).size });
    return { file, ...(await verifyGame(builds, readFileSync(file, 'utf8'), options)) };
  } catch (error) {
    if (error instanceof ProcessError) throw error;
    if (error instanceof TimeoutError) return { file, message: error.message };
    const obstacle = obstacleToAny(builds);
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
  const { file, sittings, ticks, seed, state, registry, claims } = result;
  const claimed = Object.keys(claims).sort().join(', ') || 'none';
  console.log(
    printable(
      `${file}: ok, ${ticks} ticks${sittings > 1 ? ` in ${sittings} sittings` : ''}; seed ${JSON.stringify(seed)}; ${state ? 'state' : 'registry'} ${JSON.stringify(state ?? registry, spellingOut).slice(0, 200)}; claims: ${claimed}`,
    ),
  );
}

async function verifyFiles(operands: string[], flags: VerifyFlags): Promise<boolean> {
  const { builds, files } = readOperands(operands);
  const options = readOptions(flags);
  const obstacle = obstacleToAny(builds);
  if (obstacle) {
    printError(obstacle);
    return false;
  }
  const results: Result[] = [];
  await onEveryCore(
    files.length,
    (done) => `Verified ${done} of ${files.length}`,
    (index) => verifyFile(builds, files[index], options),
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
  summary: 'Verifies recorded runs, on every core. For several builds, give each as VERSION=PAGE.',
  flags: FLAGS,
  run: verifyFiles,
};
