import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { dirname } from 'node:path';
import { ReplayError } from '../format.js';
import type { Calls } from './child.js';
import { Deadline } from './deadline.js';
import { launch } from './launch.js';
import type { ConsoleLevel, Report, Thrown } from './messages.js';
import { mostMebibytesToKeep, processLimit } from './process-limit.js';
import { readSystemFile } from './system-files.js';

export const LONGEST_TIMEOUT = 2 ** 31 - 1;

const MOST_MIB = 2048;
/** A process that has grown is not used again. Where its size cannot be seen, its age decides. */
const MOST_USES_UNSEEN = 25;
const IDLE_MS = 30_000;
const MOST_MS_TO_START = 120_000;
/** When a run's time is up, it has hung if no tick has ended for this long. */
const LEAST_MS_OF_HANG = 5000;
const OUT_OF_MEMORY = 'it went past its limit on memory';

/** The process could not start, was ended from outside, or lost the page's files. That says nothing about the run. */
export class ProcessError extends Error {
  override readonly name = 'ProcessError';
}

/** The run was still going on when its time was up. That says nothing about the run either. */
export class TimeoutError extends Error {
  override readonly name = 'TimeoutError';
}

/** The game hung or took too much memory, so its process had to go. */
export class Breakdown extends Error {
  constructor(
    cause: string,
    readonly tick: number,
    readonly lastGoodTick: number,
  ) {
    super(`The game failed at tick ${tick}: ${cause}`);
  }
}

export type Result<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

export interface Limit {
  ms: number;
  /** Whether each tick has that long, rather than the whole call. */
  isPerTick: boolean;
}

interface Timing {
  deadline: Deadline;
  onProgress?(): void;
}

function errorOf({ name, message, stack }: Thrown): Error {
  if (name === 'ReplayError') return new ReplayError(message);
  if (name === 'ProcessError') return new ProcessError(message);
  const Class = [TypeError, RangeError, ReferenceError, SyntaxError].find((each) => each.name === name) ?? Error;
  const error = new Class(message);
  // What was thrown may have had no stack, and this one's would point at us.
  return Object.assign(error, name !== error.name && { name }, { stack: stack ?? `${name}: ${message}` });
}

/** A process that runs the games of one folder. It stays warm between them, and never keeps its caller alive for that. */
export class GameProcess {
  static readonly #idle: GameProcess[] = [];
  static readonly #alive: Set<GameProcess> = new Set();
  onConsole: ((level: ConsoleLevel, text: string) => void) | undefined = undefined;
  readonly #child: ChildProcess;
  #call: { resolve(result: never): void; reject(error: Error): void; onProgress(): void; onReady(): void } | undefined;
  #progress = '';
  #complaints = '';
  #causeOfEnd: string | undefined;
  #breakdown: Error | undefined;
  #isReady = false;
  #uses = 0;
  #retirement: NodeJS.Timeout | undefined;

  private constructor(private readonly folder: string) {
    const child = launch(folder);
    this.#child = child;
    GameProcess.#alive.add(this);
    child.stdout?.on('data', (data) => {
      this.#progress = (this.#progress + data).slice(-100);
      this.#call?.onProgress();
    });
    child.stderr?.on('data', (data) => {
      this.#complaints = (this.#complaints + data).slice(0, 5000);
    });
    child.on('message', (report: Report) => {
      if ('isReady' in report) {
        this.#isReady = true;
        this.#call?.onReady();
      } else if ('text' in report) this.onConsole?.(report.level, report.text);
      else if ('error' in report) this.#call?.reject(errorOf(report.error));
      else this.#call?.resolve(report.result as never);
    });
    child.on('error', (error) =>
      this.breakDown(new ProcessError(`The game's process could not start: ${error.message}`)),
    );
    child.on('close', () => this.#onClose());
  }

  /** Gives `work` a process, and a new one if a warm one turns out to have died. `work` must release it. */
  static async use<T>(page: string, work: (process: GameProcess) => Promise<T>): Promise<T> {
    const folder = dirname(page);
    const warm = GameProcess.#idle.find((each) => each.folder === folder);
    try {
      if (warm) {
        warm.#leavePool();
        return await work(warm);
      }
    } catch (error) {
      if (!(error instanceof ProcessError)) throw error;
    }
    if (GameProcess.#idle.length > 0 && GameProcess.#alive.size >= processLimit())
      GameProcess.#idle[0].#end('it was idle');
    return work(new GameProcess(folder));
  }

  /** @throws Breakdown, once the process has gone, if the game hangs or takes too much memory; TimeoutError or ProcessError. */
  call<Name extends keyof Calls>(limit: Limit, name: Name, ...args: Parameters<Calls[Name]>): Promise<Result<Name>> {
    const { ms, isPerTick } = limit;
    if (this.#breakdown) return Promise.reject(this.#breakdown);
    const late = (): void => this.breakDown(new ProcessError("The game's process did not start in time"));
    const begin = (): Timing => (isPerTick ? this.#timeEachTick(ms) : this.#timeWholeRun(ms));
    let timing: Timing = this.#isReady ? begin() : { deadline: new Deadline(this.#child.pid, MOST_MS_TO_START, late) };
    const onReady = (): void => {
      timing.deadline.clear();
      timing = begin();
    };
    const watch = setInterval(() => (this.#mebibytes() ?? 0) > MOST_MIB && this.#end(OUT_OF_MEMORY), 100);
    this.#keepCallerAlive(true);
    return new Promise<Result<Name>>((resolve, reject) => {
      this.#call = { resolve, reject, onReady, onProgress: () => timing.onProgress?.() };
      // Sending fails if the process has gone already, which its closing reports.
      this.#child.send?.({ name, args }, () => {});
    }).finally(() => {
      timing.deadline.clear();
      clearInterval(watch);
      this.#call = undefined;
      this.#keepCallerAlive(false);
    });
  }

  /** Keeps it for the next run, if it is fit for one. */
  release(): void {
    this.onConsole = undefined;
    const size = this.#mebibytes();
    const isWorn = size === undefined ? ++this.#uses >= MOST_USES_UNSEEN : size > mostMebibytesToKeep();
    if (isWorn || this.#causeOfEnd || this.#breakdown) {
      this.#end('it was retired');
      return;
    }
    this.#retirement = setTimeout(() => this.#end('it was idle'), IDLE_MS).unref();
    if (GameProcess.#idle.push(this) > processLimit()) GameProcess.#idle[0].#end('it was idle');
  }

  /** Ends the process, and rejects the call under way and all later ones. */
  breakDown(error: Error): void {
    this.#breakdown ??= error;
    this.#end('it broke down');
    this.#call?.reject(this.#breakdown);
  }

  #timeEachTick(ms: number): Timing {
    const deadline = new Deadline(this.#child.pid, ms, () => this.#end(`it hung for ${ms / 1000} seconds`));
    return { deadline, onProgress: () => deadline.restart() };
  }

  /** Once the time is up, whether another tick ends tells a slow server from a hang. */
  #timeWholeRun(ms: number): Timing {
    const { pid } = this.#child;
    const late = `did not finish within ${ms / 1000} seconds`;
    let lastProgress = performance.now();
    const onTimeUp = (): void => {
      const grace = Math.max(LEAST_MS_OF_HANG / 5, LEAST_MS_OF_HANG - (performance.now() - lastProgress));
      timing.deadline = new Deadline(pid, grace, () => this.#end(`it hung, and ${late}`));
      timing.onProgress = () =>
        this.breakDown(new TimeoutError(`The run ${late}, but had not hung. Try again, or raise timeout`));
    };
    const timing: Timing = {
      deadline: new Deadline(pid, ms, onTimeUp),
      onProgress() {
        lastProgress = performance.now();
      },
    };
    return timing;
  }

  #leavePool(): void {
    clearTimeout(this.#retirement);
    const index = GameProcess.#idle.indexOf(this);
    if (index !== -1) GameProcess.#idle.splice(index, 1);
  }

  #end(cause: string): void {
    this.#causeOfEnd ??= cause;
    GameProcess.#alive.delete(this);
    this.#leavePool();
    this.#child.kill('SIGKILL');
  }

  #onClose(): void {
    const ranOut = this.#isReady && /out of memory|invalid (table|size)/i.test(this.#complaints);
    const cause = this.#causeOfEnd ?? (ranOut ? OUT_OF_MEMORY : undefined);
    const [, tick = 0, lastGoodTick = 0] = (/(\d+) (\d+)\n$/.exec(this.#progress) ?? []).map(Number);
    const { signalCode, exitCode } = this.#child;
    const trouble = `The game's process ${this.#isReady ? 'was ended' : 'could not start'} (${signalCode ?? `exit code ${exitCode}`}). ${this.#complaints.slice(0, 500)}`;
    this.breakDown(cause ? new Breakdown(cause, tick, lastGoodTick) : new ProcessError(trouble.trim()));
  }

  #keepCallerAlive(isWanted: boolean): void {
    const child = this.#child;
    for (const handle of [child, child.channel, child.stdout as Socket, child.stderr as Socket])
      handle?.[isWanted ? 'ref' : 'unref']?.();
  }

  /** Typed arrays lie outside the heap and its limit. Only Linux tells another process's size so cheaply. */
  #mebibytes(): number | undefined {
    return Number(/VmRSS:\s*(\d+)/.exec(readSystemFile(`/proc/${this.#child.pid}/status`))?.[1]) / 1024 || undefined;
  }
}
