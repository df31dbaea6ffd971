#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describe, messageOf } from '../../common/arguments.js';
import { ProcessError } from '../../replay/headless/process.js';
import { check } from './check.js';
import { monkey } from './monkey.js';
import { odds } from './odds.js';
import { readParseOptions } from './open-file.js';
import { rooms } from './rooms.js';
import { printError, UsageError } from './terminal.js';
import { verify } from './verify.js';

const HELP = `Check loot tables, print their real odds, check hand-made rooms, verify recorded games, and hunt for crashes.

Usage:
  phaser-twister odds FILE [TABLE] [--set NAME=VALUE]... [--json]
  phaser-twister check FILE... [--strict]
  phaser-twister rooms MAP... [--rooms N] [--seed SEED] [--out FILE] [--strict] [--json]
  phaser-twister verify PAGE REPLAY... [--json]
  phaser-twister monkey PAGE [--runs N] [--ticks N] [--out DIR]

FILE is a loot file: JSON, CSV, TSV or XLSX. MAP is a Tiled map or world.
PAGE is the index.html of a built game.

For odds and check:
  --set NAME=VALUE      a context value for odds, such as --set depth=3 --set biome=cave
                        or a list, such as --set owned=bow,axe; [] is an empty one
                        or a range, such as --set floor=1..10, for a column for each value
  --strict              make check fail on a warning too
  --column TITLE=FIELD  read a sheet's column as one of our fields, such as --column Freq=weight
  --grid rows|columns   read a grid of weights, with a table in each row or in each column
  --encoding NAME       the code page of a text file, such as --encoding shift_jis

For rooms, which lists problems, and how often each room is used over 1,000 seeds:
  --rooms N             the rooms of a level; 12 by default
  --special KIND=N      special rooms, such as --special shop=1; treasure=2:3 gives them a least depth of 3
  --exit-depth N        how many rooms the exit is from the start
  --halls MIN..MAX      the halls in a row; 1..3 by default
  --locks N             locked doors
  --loop-share SHARE    the share of the possible loops that are made; 0.25 by default
  --width N             the most tiles that a level may take across
  --height N            and down
  --walls NAME          a layer or a tile property that makes wall; walls and collides by default
  --doors CLASS         the class of the door objects; door by default
  --rectangular         no cell of a map is outside
  --seed SEED           print the level of this seed as text
  --out FILE            write that level for Tiled, as a .tmj file
  --strict              fail on a warning too

For verify:
  --seed SEED           refuse a run of another seed; by default, the page's own. --seed any accepts all
  --game-version TEXT   refuse a run of another version of the game
  --tick-rate N         refuse a run at another rate; by default, the page's own
  --max-ticks N         refuse a longer run
  --timeout SECONDS     stop a run that takes longer to verify; 120 by default
  --allow KIND          accept this kind of claim, or this key, such as --allow clock --allow localStorage.best
  --refuse KIND         fail a run only for these kinds of claim; by default, all but text, size and device

For monkey, which plays at random and saves each different crash as a replay:
  --runs N              how many runs; 20 by default
  --ticks N             the length of each; 3600 by default
  --out DIR             where the replays go; crashes by default
  --seed TEXT           the runs' seeds are TEXT-1, TEXT-2 and so on; monkey by default
  --timeout SECONDS     a tick that takes longer is a hang; 10 by default

Others:
  --json                print odds, rooms or verdicts as JSON
  -h, --help            print this help
  -v, --version         print the version

Exit codes: 0 for success, 1 for a problem with a file, table, room or run (or a crash), 2 for a wrong command,
and 3 if a game's process could not start or was killed, or a run was too slow for --timeout.`;

const ROOMS_OPTIONS = {
  rooms: { type: 'string' },
  special: { type: 'string', multiple: true },
  'exit-depth': { type: 'string' },
  halls: { type: 'string' },
  locks: { type: 'string' },
  'loop-share': { type: 'string' },
  width: { type: 'string' },
  height: { type: 'string' },
  walls: { type: 'string', multiple: true },
  doors: { type: 'string' },
  rectangular: { type: 'boolean' },
} as const;

const OPTIONS = {
  ...ROOMS_OPTIONS,
  set: { type: 'string', multiple: true },
  strict: { type: 'boolean' },
  column: { type: 'string', multiple: true },
  grid: { type: 'string' },
  encoding: { type: 'string' },
  seed: { type: 'string' },
  'game-version': { type: 'string' },
  'tick-rate': { type: 'string' },
  'max-ticks': { type: 'string' },
  timeout: { type: 'string' },
  refuse: { type: 'string', multiple: true },
  allow: { type: 'string', multiple: true },
  runs: { type: 'string' },
  ticks: { type: 'string' },
  out: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** Whether all went well. */
async function run(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...operands] = positionals;
  const expect = (usage: string, fewest: number, most: number, flags: string[]): void => {
    if (
      operands.length < fewest ||
      operands.length > most ||
      Object.keys(values).some((flag) => !flags.includes(flag))
    ) {
      throw new UsageError(`${command} takes ${usage}, and the options ${flags.map((flag) => `--${flag}`).join(', ')}`);
    }
  };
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
    expect('FILE, optionally TABLE', 1, 2, ['set', 'json', 'column', 'grid', 'encoding']);
    return odds(operands[0], operands[1], readParseOptions(values), values.set ?? [], values.json ?? false);
  }
  if (command === 'check') {
    expect('one or more files', 1, Infinity, ['strict', 'column', 'grid', 'encoding']);
    return check(operands, readParseOptions(values), values.strict ?? false);
  }
  if (command === 'rooms') {
    expect('one or more maps or worlds', 1, Infinity, [...Object.keys(ROOMS_OPTIONS), 'seed', 'out', 'strict', 'json']);
    return rooms(operands, values);
  }
  if (command === 'verify') {
    expect('PAGE, one or more replays', 2, Infinity, [
      'seed',
      'game-version',
      'tick-rate',
      'max-ticks',
      'timeout',
      'refuse',
      'allow',
      'json',
    ]);
    return verify(operands[0], operands.slice(1), values);
  }
  if (command === 'monkey') {
    expect('PAGE', 1, 1, ['runs', 'ticks', 'out', 'seed', 'timeout']);
    return monkey(operands[0], values);
  }
  throw new UsageError(
    command === undefined
      ? 'give a command: odds, check, rooms, verify or monkey'
      : `there is no command ${describe(command)}`,
  );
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
