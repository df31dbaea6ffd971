#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describe, messageOf } from '../../checks/arguments.js';
import { check } from './check.js';
import { odds } from './odds.js';
import { printError, UsageError } from './terminal.js';

const HELP = `Check loot tables, and print their real odds. FILE is JSON, CSV or TSV.

Usage:
  phaser-twister odds FILE [TABLE] [--set NAME=VALUE]... [--json]
  phaser-twister check FILE... [--strict]

Options:
  --set NAME=VALUE  a context value, such as --set depth=3 --set biome=cave
  --json            print the odds as JSON
  --strict          make check fail on a warning too
  -h, --help        print this help
  -v, --version     print the version

Exit codes: 0 for success, 1 for a problem with a file or table, 2 for a wrong command.`;

const OPTIONS = {
  set: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** Whether all went well. */
function run(args: string[]): boolean {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...operands] = positionals;
  if (values.help || command === 'help') {
    console.log(HELP);
    return true;
  }
  if (values.version) {
    console.log(
      JSON.parse(readFileSync(new URL(/* @vite-ignore */ '../../../package.json', import.meta.url), 'utf8')).version,
    );
    return true;
  }
  if (command === 'odds') {
    if (operands.length < 1 || operands.length > 2 || values.strict)
      throw new UsageError('odds takes FILE, and optionally TABLE, --set and --json');
    return odds(operands[0], operands[1], values.set ?? [], values.json ?? false);
  }
  if (command === 'check') {
    if (operands.length === 0 || values.set || values.json)
      throw new UsageError('check takes one or more files, and optionally --strict');
    return check(operands, values.strict ?? false);
  }
  throw new UsageError(
    command === undefined ? 'give a command: odds or check' : `there is no command ${describe(command)}`,
  );
}

// Piping into `head` closes the output early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = run(process.argv.slice(2)) ? 0 : 1;
} catch (error) {
  if (!(error instanceof UsageError || (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS')))
    throw error;
  printError(`${messageOf(error)}. See phaser-twister --help.`);
  process.exitCode = 2;
}
