import { readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { messageOf } from '../checks/arguments.js';
import { canonicalSeed } from '../random/seed.js';
import type { ClaimKind } from '../recording/format/format.js';
import { findJsdom } from '../recording/node/process.js';
import {
  checkVerifyOptions,
  findPage,
  type GameVerdict,
  type VerifyGameOptions,
  verifyGame,
} from '../recording/node/verify-game.js';
import { checkSize } from '../simulation/header.js';
import { causeOf } from './open-file.js';
import { printable, printError, printJson, UsageError } from './terminal.js';

export interface VerifyFlags {
  seed?: string;
  'game-version'?: string;
  'tick-rate'?: string;
  'max-ticks'?: string;
  timeout?: string;
  refuse?: string[];
  json?: boolean;
}

type Result = { file: string } & (GameVerdict | { ok: false; message: string });

function readOptions(flags: VerifyFlags): VerifyGameOptions {
  const number = (name: 'tick-rate' | 'max-ticks' | 'timeout'): number | undefined => {
    const text = flags[name];
    if (text !== undefined && !/^[1-9]\d{0,14}$/.test(text))
      throw new UsageError(`--${name} takes a whole number above 0`);
    return text === undefined ? undefined : Number(text);
  };
  const seconds = number('timeout');
  const options = {
    seed: flags.seed,
    gameVersion: flags['game-version'],
    tickRate: number('tick-rate'),
    maxTicks: number('max-ticks'),
    timeout: seconds && 1000 * seconds,
    refuse: flags.refuse?.flatMap((kinds) => kinds.split(',')) as ClaimKind[] | undefined,
  };
  try {
    checkVerifyOptions(options);
    if (flags.seed !== undefined) canonicalSeed('--seed', flags.seed);
  } catch (error) {
    throw new UsageError(messageOf(error).replace('verifyGame: ', '--'));
  }
  return options;
}

async function verifyFile(page: string, file: string, options: VerifyGameOptions): Promise<Result> {
  try {
    checkSize({ length: statSync(file).size });
    return { file, ...(await verifyGame(page, readFileSync(file, 'utf8'), options)) };
  } catch (error) {
    return { file, ok: false, message: causeOf(error) };
  }
}

function print(result: Result): void {
  if (!result.ok) {
    printError(`${result.file}: ${result.message}`);
    return;
  }
  const { file, ticks, registry, claims } = result;
  const claimed = Object.keys(claims).sort().join(', ') || 'none';
  console.log(
    printable(`${file}: ok, ${ticks} ticks; registry ${JSON.stringify(registry).slice(0, 200)}; claims: ${claimed}`),
  );
}

export async function verify(page: string, files: readonly string[], flags: VerifyFlags): Promise<boolean> {
  const options = readOptions(flags);
  try {
    findPage(page);
    findJsdom();
  } catch (error) {
    printError(messageOf(error).replace('verifyGame: ', ''));
    return false;
  }

  const results: Result[] = [];
  let [next, done] = [0, 0];
  const showProgress = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  const work = async (): Promise<void> => {
    while (next < files.length) {
      showProgress(`Verified ${done} of ${files.length}`);
      const index = next++;
      results[index] = await verifyFile(page, files[index], options);
      showProgress('');
      if (!flags.json) print(results[index]);
      if (++done < files.length) showProgress(`Verified ${done} of ${files.length}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (flags.json) printJson(results);
  return results.every(({ ok }) => ok);
}
