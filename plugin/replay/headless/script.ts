import { serialize } from 'node:v8';
import type { DOMWindow } from 'jsdom';
import type { GameReplay } from '../recorder/format/format.js';
import type { Controls } from '../recorder/page/node-port.js';
import { InputDriver, type Screen } from './input-driver.js';
import type { Stores } from './messages.js';
import type { PageSession } from './page-session.js';

type PageFunction = (game: object, arg: unknown) => unknown;

/** Carries out a script's calls in the game's process. Each ends with the game at rest and its files delivered. */
export class Script {
  readonly #window: DOMWindow;
  readonly #input: InputDriver;
  #lastError: unknown;

  constructor(
    private readonly session: PageSession,
    private readonly controls: Controls,
  ) {
    this.#window = session.dom?.window as DOMWindow;
    this.#input = new InputDriver(this.#window, controls.game as Screen);
  }

  async use<Name extends keyof InputDriver>(name: Name, args: Parameters<InputDriver[Name]>): Promise<void> {
    for (const _ of Reflect.apply(this.#input[name], this.#input, args)) await this.controls.idle();
    await this.#settle();
  }

  input(name: string, value: unknown): Promise<void> {
    this.controls.input(name, value);
    return this.#settle();
  }

  async step(ticks: number): Promise<void> {
    await this.#settle();
    for (let i = 0; i < ticks; i++) await this.#tick();
  }

  async until(source: string, arg: unknown, maxTicks: number): Promise<void> {
    const holds = this.#compile('until', source);
    for (let ticks = 0; !(await holds(this.controls.game, arg)); ticks++) {
      if (ticks === maxTicks)
        throw new Error(`until: this did not hold within ${maxTicks} ticks: ${source.slice(0, 200)}`);
      await this.#tick();
    }
  }

  async read(source: string, arg: unknown): Promise<unknown> {
    const result = await this.#compile('read', source)(this.controls.game, arg);
    await this.#settle();
    try {
      serialize(result);
    } catch {
      throw new TypeError(
        'read: the result is not plain data. Give the numbers and text that matter, not a game object',
      );
    }
    return result;
  }

  /** As a browser leaves a page. Gives what its stores then hold. */
  async leave(): Promise<Stores> {
    const window = this.#window;
    window.dispatchEvent(new window.PageTransitionEvent('pagehide'));
    await this.controls.idle();
    return { localStorage: { ...window.localStorage }, sessionStorage: { ...window.sessionStorage } };
  }

  namedKeys(): number[] {
    return this.controls.namedKeys();
  }

  replay(): GameReplay {
    return this.controls.replay();
  }

  #compile(call: string, source: string): PageFunction {
    const run: PageFunction = this.#window.eval(`(${source})`) as PageFunction;
    return async (game, arg) => {
      try {
        return await run(game, arg);
      } catch (error) {
        const { name, message, stack } = this.session.describe(error);
        const hint =
          name === 'ReferenceError' ? ". It runs in the page, so pass the test's variables as its argument" : '';
        throw { name, message: `${call}: the function threw: ${message}${hint}`, stack };
      }
    };
  }

  async #tick(): Promise<void> {
    if (!(await this.controls.tick()))
      throw this.#lastError ?? new Error('step: the run has been stopped, or its game destroyed');
    if (this.session.folder.isBusy || this.session.errors.length > 0) await this.#settle();
  }

  async #settle(): Promise<void> {
    do {
      await this.controls.idle();
      await new Promise((next) => setImmediate(next));
    } while (this.session.folder.isBusy);
    if (this.session.errors.length === 0) return;
    [this.#lastError] = this.session.errors.splice(0);
    throw this.#lastError;
  }
}
