import { badArgument, checkFunction } from '../../../common/arguments.js';
import { inputText } from '../../input-log.js';
import { nodePort } from '../page/node-port.js';
import type { Session } from '../page/session.js';

type Handler = (value: never) => void;
type Data = [name: string, json: string];

/** The calls that a page makes into a game through `run.input`. */
export class Inputs {
  readonly #handlers: Map<string, Handler> = new Map();
  readonly #send: (data: Data) => void;
  /** Calls that came before tick 0. */
  #early: Data[] | undefined = [];
  #isReleased = false;

  constructor(session: Session) {
    this.#send = session.events.channel<Data>('input', {
      awaits: ([name]) => {
        if (this.#handlers.has(name)) return undefined;
        const call = `run.input('${name.slice(0, 100)}')`;
        if (nodePort()?.isPageIdle?.()) throw new Error(`the page has not called ${call}`);
        return `${call} to be set up`;
      },
      deliver: (data) => this.#handle(data),
    });
  }

  add<Value>(name: string, handler: (value: Value) => void): (value: Value) => void {
    if (typeof name !== 'string') throw badArgument('input', 'the name must be text', name, false);
    checkFunction('input', 'the handler', handler);
    this.#handlers.set(name, handler);
    return (value) => this.call(name, value);
  }

  call(name: string, value: unknown): void {
    if (!this.#handlers.has(name)) {
      const names = [...this.#handlers.keys()].join(', ');
      throw badArgument('input', `the name must be one that the page gave to run.input (${names})`, name, true);
    }
    // `onclick = run.input(...)` passes an event, which means nothing to a replay.
    const isEvent = typeof (value as Partial<Event> | undefined)?.preventDefault === 'function';
    const data: Data = [name, value === undefined || isEvent ? '' : inputText(value)];
    if (this.#isReleased) this.#handle(data);
    else if (this.#early) this.#early.push(data);
    else this.#send(data);
  }

  open(): void {
    for (const data of this.#early ?? []) this.#send(data);
    this.#early = undefined;
  }

  /** Once the run is over, calls go straight to their handlers. */
  release(): void {
    this.#isReleased = true;
  }

  #handle([name, json]: Data): void {
    this.#handlers.get(name)?.((json === '' ? undefined : JSON.parse(json)) as never);
  }
}
