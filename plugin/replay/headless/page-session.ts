import type * as Jsdom from 'jsdom';
import type { CanonicalSeed } from '../../random/seed.js';
import { ReplayError } from '../format.js';
import { type Controls, NODE_PORT, type NodePort, type Outcome, type Probe } from '../recorder/page/node-port.js';
import { Folder } from './folder.js';
import { PAGE_LEFT, type PlayRules, type Thrown } from './messages.js';
import { whenNoGameComes } from './no-game.js';
import { keepNonFinite } from './non-finite.js';
import { CANNOT_RECORD } from './older-pages.js';
import { openPage, type PageHooks } from './open-page.js';
import { stackInFolder } from './stacks.js';
import { microtasks } from './stubs/microtasks.js';
import { Waits } from './waits.js';

/** For work that cannot be seen, such as compiling WebAssembly. */
const IDLE_GRACE_MS = 250;
/** Node reports rejections in order, so this one of our own shows where the game's end. */
const END_OF_TURN = Symbol('end of turn');
const NO_GAME =
  'the page started no game that recordGame had taken over. If it waits for a click, a login or a fetch, skip that when isReplaying()';

/** Errors of the page's realm are no instances of ours. */
function causeOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error).slice(0, 500);
}

/** One opening of a page, to verify a replay or to be played by a script. */
export class PageSession {
  readonly folder: Folder;
  dom: Jsdom.JSDOM | undefined;
  /** Hears of each error that the game throws, or leaves unhandled. */
  onError: (error: unknown) => void = (error) => this.errors.push(error);
  /** Those that a script has not been told of. */
  readonly errors: unknown[] = [];
  /** A page can fail in many ways that its game survives, so these only explain a failure. */
  readonly #troubles: Set<string> = new Set();
  readonly #resting: (() => void)[] = [];
  #isGamesTurn = false;
  #hasBegun = false;
  #isClosed = false;
  #idleSince = { tick: -1, time: 0 };
  #stopWaiting = (): void => {};

  constructor(
    private readonly jsdom: typeof Jsdom,
    page: string,
    private readonly progress: Int32Array,
  ) {
    this.folder = new Folder(page, () => this.#isGamesTurn);
    progress.fill(0);
  }

  /** @throws if the run failed, and the server's files may be to blame. */
  async verify(replay: string, rules: PlayRules): Promise<Outcome> {
    const waits = new Waits(rules.tickRate);
    const outcome = await this.#play(replay, rules, waits).finally(() => this.close());
    if (outcome.ok) {
      const file = [...new Set([...(outcome.claims.file ?? []), ...waits.heldBack])];
      return {
        ...outcome,
        claims: { ...outcome.claims, ...(file.length > 0 && { file }) },
        longestWait: waits.longest,
      };
    }
    const trouble = !this.#hasBegun && this.folder.lacksOwnFile ? outcome.message : await this.folder.trouble();
    if (trouble) throw { name: 'ProcessError', message: `The page's files could not be read: ${trouble}` };
    return outcome;
  }

  #play(replay: string, { expectedTickRate: tickRate, mayThrowAt }: PlayRules, waits: Waits): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const fail = (cause: string): void => {
        const [tick, lastGoodTick] = this.progress;
        resolve({ ok: false, tick, lastGoodTick, message: `The game failed at tick ${tick}: ${cause}` });
      };
      this.onError = (error) => {
        if (this.#hasBegun && this.progress[0] === mayThrowAt) return;
        const suspicions = waits.probe?.suspicions().map((each) => `. A possible cause: ${each}`) ?? [];
        fail(this.#withTroubles(`it threw: ${causeOf(error)}${suspicions.join('')}`));
      };
      const watch = (probe: Probe): void => {
        waits.probe = probe;
      };
      const afterTick = (game: object, asked: number): void => waits.afterTick(this.progress[0], game, asked);
      const explained = (outcome: Outcome): Outcome =>
        outcome.ok ? outcome : { ...outcome, message: this.#withTroubles(outcome.message) };
      // A copy, as the page's own objects would keep it in memory.
      const end = (outcome: Outcome): void => resolve(JSON.parse(JSON.stringify(explained(outcome))));
      const refuse = (message: string): void => reject(new ReplayError(message));
      this.#open({ replay, tickRate, refuse, end, watch, afterTick, rest: () => this.#rest() }, {}, fail);
    });
  }

  record(seed: CanonicalSeed | undefined, hooks: Pick<PageHooks, 'prepare' | 'print'>): Promise<Controls> {
    return new Promise((resolve, reject) => {
      const fail = (cause: string): void => reject(new Error(`openGame: ${cause}`));
      // Only a page that knows of scripts rests before its first tick.
      const rest = (): Promise<void> => {
        this.#isGamesTurn = true;
        return new Promise((next) => setImmediate(() => this.#isClosed || next()));
      };
      const port = { refuse: fail, end() {}, rest, script: { seed, take: resolve } };
      const leave = (): void =>
        this.onError({ name: PAGE_LEFT, message: 'the game has left or reloaded its page, so its run ends here' });
      this.#open(port, { ...hooks, leave, isRecording: true }, fail);
    });
  }

  note(trouble: unknown): void {
    this.#troubles.add(causeOf(trouble));
  }

  onRejection(reason: unknown): void {
    if (reason !== END_OF_TURN) {
      if (this.#isGamesTurn) this.onError(reason);
      else this.note(reason);
      return;
    }
    this.#isGamesTurn = false;
    const next = this.#resting.shift();
    setImmediate(() => {
      this.#isGamesTurn = !this.#isClosed;
      if (!this.#isClosed) next?.();
    });
  }

  /** As plain data, with a stack that points into the game's files. */
  describe(error: unknown): Thrown {
    const { name = 'Error', message = String(error), stack } = (error ?? {}) as Partial<Error>;
    return { name: String(name), message: String(message), stack: stack && stackInFolder(String(stack), this.folder) };
  }

  close(): void {
    this.#isClosed = true;
    this.#isGamesTurn = false;
    this.#stopWaiting();
    this.folder.close();
    this.dom?.window.close();
    this.dom = undefined;
  }

  #rest(): Promise<void> {
    Promise.reject(END_OF_TURN);
    return new Promise((next) => this.#resting.push(next));
  }

  #isPageIdle(): boolean {
    const [tick, now] = [this.progress[0], performance.now()];
    const isBusy =
      this.folder.isBusy || this.folder.timers.size > 0 || this.dom?.window.document.readyState !== 'complete';
    if (isBusy || this.#idleSince.tick !== tick) this.#idleSince = { tick, time: now };
    return now - this.#idleSince.time > IDLE_GRACE_MS;
  }

  #causeAmongLacks(): string | undefined {
    const lacks = this.folder.lacks.slice(0, 5).join('; ');
    return (
      lacks &&
      `Likeliest cause: Node could not give ${lacks}. Put the game's files in the page's folder, and see if the replay plays in a browser`
    );
  }

  #withTroubles(cause: string): string {
    const untold = [...this.#troubles, ...this.folder.lacks].filter((trouble) => !cause.includes(trouble));
    return untold.length > 0 ? `${cause}. On the page: ${untold.slice(0, 5).join('; ')}` : cause;
  }

  #open(ownPort: Omit<NodePort, 'begin'>, hooks: Partial<PageHooks>, fail: (cause: string) => void): void {
    this.#stopWaiting = whenNoGameComes(() => fail(this.#withTroubles(NO_GAME)));
    const port: NodePort = {
      ...ownPort,
      microtasks,
      replacer: keepNonFinite,
      imports: () => this.folder.gamesImports,
      scripts: () => this.folder.scripts(),
      isPageIdle: () => this.#isPageIdle(),
      lacks: () => this.folder.lacks,
      likeliestCause: () => this.#causeAmongLacks(),
      excuse: (url) => this.folder.excuse(url, this.dom?.window.document.baseURI),
      begin: (tick, lastGoodTick) => {
        if (tick === 0) this.#stopWaiting();
        this.#hasBegun = true;
        if (ownPort.script && !this.#isGamesTurn) {
          fail(CANNOT_RECORD);
          // An older page would go on recording for ever.
          throw new Error(CANNOT_RECORD);
        }
        this.progress.set([tick, lastGoodTick]);
      },
    };
    const globals = { [NODE_PORT]: port, reportError: (error: unknown) => this.onError(error) };
    this.dom = openPage(this.jsdom, this.folder, { ...hooks, globals, note: (trouble) => this.note(trouble) });
  }
}
