#!/usr/bin/env node
import { createRequire } from 'node:module';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { describe, messageOf } from '../../common/arguments.js';
import { ProcessError } from '../../replay/headless/process.js';
import { check } from './check.js';
import { type Command, UsageError } from './command.js';
import { monkey } from './monkey.js';
import { odds } from './odds.js';
import { rooms } from './rooms.js';
import { printError } from './terminal.js';
import { verify } from './verify.js';

const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries({ odds, check, rooms, verify, monkey }));
const HELP_COLUMN = 24;

function helpOn([name, { operands, summary, flags }]: [string, Command]): string {
  const lines = Object.entries(flags).map(([flag, { takes = '', help }]) => {
    const indented = help.replaceAll('\n', `\n${' '.repeat(HELP_COLUMN)}`);
    return `  --${flag} ${takes}`.padEnd(HELP_COLUMN) + indented;
  });
  return [`phaser-twister ${name} ${operands}`, `  ${summary}`, ...lines].join('\n');
}

const HELP = `Usage: phaser-twister COMMAND, or -h, --help, or -v, --version

${Array.from(COMMANDS, helpOn).join('\n\n')}

FILE is a loot file: JSON, CSV, TSV or XLSX. MAP is a Tiled map or world. PAGE is the index.html of a built game.

Exit codes: 0 for success, 1 for a problem with a file, table, room or run (or a crash), 2 for a wrong command,
and 3 if a game's process could not start or was killed, or a run was too slow for --timeout.`;

/** The flags of every command, as they may stand before its name. */
function allOptions(): ParseArgsConfig['options'] {
  const flags = [...COMMANDS.values()].flatMap((command) => Object.entries(command.flags));
  const options = flags.map(([name, { takes, multiple = false }]) => [
    name,
    { type: takes ? 'string' : 'boolean', multiple },
  ]);
  return {
    ...Object.fromEntries(options),
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
  };
}

function checkCall(name: string, command: Command, operands: string[], flags: string[]): void {
  const expected = command.operands.split(' ');
  const fewest = expected.filter((operand) => !operand.startsWith('[')).length;
  const most = command.operands.endsWith('...') ? Infinity : expected.length;
  const known = Object.keys(command.flags);
  if (operands.length >= fewest && operands.length <= most && flags.every((flag) => known.includes(flag))) return;
  throw new UsageError(`${name} takes ${command.operands}, and the options --${known.join(', --')}`);
}

/** Whether all went well. */
async function run(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({ args, options: allOptions(), allowPositionals: true });
  const [name, ...operands] = positionals;
  if ('help' in values || name === 'help') {
    console.log(HELP);
    return true;
  }
  if ('version' in values) {
    console.log(createRequire(import.meta.url)('phaser-twister/package.json').version);
    return true;
  }
  if (name === undefined) throw new UsageError(`give a command: ${[...COMMANDS.keys()].join(', ')}`);
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`there is no command ${describe(name)}`);
  checkCall(name, command, operands, Object.keys(values));
  return command.run(operands, values);
}

// Piping into `head` closes the output early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = (await run(process.argv.slice(2))) ? 0 : 1;
} catch (error) {
  const isUsage = error instanceof UsageError || (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!isUsage && !(error instanceof ProcessError)) throw error;
  printError(isUsage ? `${messageOf(error)}. See phaser-twister --help.` : messageOf(error));
  process.exitCode = isUsage ? 2 : 3;
}
