import { describe, messageOf } from '../../common/arguments.js';

export class UsageError extends Error {}

interface Flag {
  /** What it takes, as the help shows it. A flag without this is a switch. */
  readonly takes?: string;
  readonly multiple?: true;
  readonly help: string;
}

export type FlagTable = Readonly<Record<string, Flag>>;

type ValueOf<Each> = Each extends { multiple: true } ? string[] : Each extends { takes: string } ? string : boolean;

export type Flags<Table extends FlagTable> = { [Name in keyof Table]?: ValueOf<Table[Name]> };

/** All that there is to say of a command. The parser, the help and the type of its flags come from this. */
export interface Command<Table extends FlagTable = FlagTable> {
  /** As the help shows them: `FILE [TABLE]`, or `FILE...` for one or more. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: Table;
  /** Whether all went well. */
  run(operands: string[], flags: Flags<Table>): boolean | Promise<boolean>;
}

/** The message of an error from the library, without the name of the call, which the user has not made. */
export const reasonOf = (error: unknown): string => messageOf(error).replace(/^\w+: /, '');

/** Runs the library's own checks on what was typed. */
export function checkUsage(check: () => unknown, prefix: string = ''): void {
  try {
    check();
  } catch (error) {
    throw new UsageError(prefix + reasonOf(error));
  }
}

export function readCount(flag: string, text: string | undefined, most = 1e15): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text) || Number(text) > most) throw new UsageError(`--${flag} takes a whole number above 0`);
  return Number(text);
}

export function readNumber(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new UsageError(`--${flag} takes a number, but got ${describe(text)}`);
  return text === undefined ? undefined : Number(text);
}
