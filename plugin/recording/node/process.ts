import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { ReplayError } from '../../simulation/format.js';
import { launch } from './launch.js';
import type { Calls, ConsoleLevel, Report, Thrown } from './messages.js';

export const LONGEST_TIMEOUT = 2 ** 31 - 1;

const MOST_MIB = 2048;
/** A process that has grown past this is not used again. Where its size cannot be seen, its age decides. */
const MOST_MIB_TO_KEEP = 768;
const MOST_USES_UNSEEN = 25;
const IDLE_MS = 30_000;
const OUT_OF_MEMORY = 'it went past its limit on memory';

/** The process had to be stopped, or died. */
export class Breakdown extends Error {
  constructor(
    cause: string,
    readonly tick: number,
    readonly lastGoodTick: number,
  ) {
    super(`The game failed at tick ${tick}: ${cause}`);
  }
}

export interface Limit {
  ms: number;
  /** Whether each tick has that long, rather than the whole call. */
  isPerTick: boolean;
}

function errorOf({ name, message, stack }: Thrown): Error {
  if (name === 'ReplayError') return new ReplayError(message);
  const Class = [TypeError, RangeError, ReferenceError, SyntaxError].find((each) => each.name === name) ?? Error;
  const error = new Class(message);
  return Object.assign(error, name !== error.name && { name }, stack && { stack });
}

/** A process that runs the games of one folder. It stays warm between them, and never keeps its caller alive for that. */
export class GameProcess {
  static readonly #idle: GameProcess[] = [];
  onConsole: ((level: ConsoleLevel, text: string) => void) | undefined = undefined;
  readonly #child: ChildProcess;
  #call: { resolve(result: never): void; reject(error: Error): void; onProgress(): void } | undefined;
  #progress = '';
  #complaints = '';
  #causeOfEnd: string | undefined;
  #breakdown: Breakdown | undefined;
  #uses = 0;
  #retirement: NodeJS.Timeout | undefined;

  private constructor(private readonly folder: string) {
    const child = launch(folder);
    this.#child = child;
    child.stdout?.on('data', (data) => {
      this.#progress = (this.#progress + data).slice(-100);
      this.#call?.onProgress();
    });
    child.stderr?.on('data', (data) => {
      this.#complaints = (this.#complaints + data).slice(0, 5000);
    });
    child.on('message', (report: Report) => {
      if ('text' in report) this.onConsole?.(report.level, report.text);
      else if ('error' in report) this.#call?.reject(errorOf(report.error));
      else this.#call?.resolve(report.result as never);
    });
    child.on('error', (error) => this.#call?.reject(error));
    child.on('close', () => this.#onClose());
  }

  static for(page: string): GameProcess {
    const folder = dirname(page);
    const warm = GameProcess.#idle.find((each) => each.folder === folder);
    if (!warm) return new GameProcess(folder);
    warm.#leavePool();
    return warm;
  }

  /** @throws Breakdown, once the process has gone, if it hangs, dies or takes too much memory. */
  call<Name extends keyof Calls>(
    { ms, isPerTick }: Limit,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    if (this.#breakdown) return Promise.reject(this.#breakdown);
    const cause = isPerTick ? `it hung for ${ms / 1000} seconds` : `it did not finish within ${ms / 1000} seconds`;
    const deadline = setTimeout(() => this.#end(cause), ms);
    const watch = setInterval(() => (this.#mebibytes() ?? 0) > MOST_MIB && this.#end(OUT_OF_MEMORY), 100);
    this.#keepCallerAlive(true);
    return new Promise<ReturnType<Calls[Name]>>((resolve, reject) => {
      this.#call = { resolve, reject, onProgress: () => isPerTick && deadline.refresh() };
      // Sending fails if the process has gone already, which its closing reports.
      this.#child.send({ name, args }, () => {});
    }).finally(() => {
      clearTimeout(deadline);
      clearInterval(watch);
      this.#call = undefined;
      this.#keepCallerAlive(false);
    });
  }

  /** Keeps it for the next run, if it is fit for one. */
  release(): void {
    this.onConsole = undefined;
    const size = this.#mebibytes();
    const isWorn = size === undefined ? ++this.#uses >= MOST_USES_UNSEEN : size > MOST_MIB_TO_KEEP;
    if (isWorn || this.#causeOfEnd || this.#breakdown) {
      this.#end('it was retired');
      return;
    }
    this.#retirement = setTimeout(() => this.#end('it was idle'), IDLE_MS).unref();
    if (GameProcess.#idle.push(this) > availableParallelism()) GameProcess.#idle[0].#end('it was idle');
  }

  #leavePool(): void {
    clearTimeout(this.#retirement);
    const index = GameProcess.#idle.indexOf(this);
    if (index !== -1) GameProcess.#idle.splice(index, 1);
  }

  #end(cause: string): void {
    this.#causeOfEnd ??= cause;
    this.#leavePool();
    this.#child.kill('SIGKILL');
  }

  #onClose(): void {
    this.#leavePool();
    const ranOut = /out of memory|invalid (table|size)/i.test(this.#complaints);
    const cause =
      this.#causeOfEnd ?? (ranOut ? OUT_OF_MEMORY : `its process ended early. ${this.#complaints.slice(0, 500)}`);
    const [, tick = 0, lastGoodTick = 0] = (/(\d+) (\d+)\n$/.exec(this.#progress) ?? []).map(Number);
    this.#breakdown = new Breakdown(cause, tick, lastGoodTick);
    this.#call?.reject(this.#breakdown);
  }

  #keepCallerAlive(isWanted: boolean): void {
    const child = this.#child;
    for (const handle of [child, child.channel, child.stdout as Socket, child.stderr as Socket])
      handle?.[isWanted ? 'ref' : 'unref']();
  }

  /** Typed arrays lie outside the heap and its limit. Only Linux tells another process's size so cheaply. */
  #mebibytes(): number | undefined {
    try {
      return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.#child.pid}/status`, 'utf8'))?.[1]) / 1024;
    } catch {
      return undefined;
    }
  }
}
