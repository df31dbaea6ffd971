/// <reference lib="esnext.disposable" preserve="true" />

import type * as Phaser from 'phaser';
import {
  badArgument,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  isRecord,
} from '../../common/arguments.js';
import { printableLines } from '../../common/printable.js';
import { type CanonicalSeed, canonicalSeed, type Seed } from '../../random/seed.js';
import type { GameReplay } from '../recorder/format/format.js';
import type { Calls } from './child.js';
import { keyNamed } from './keys.js';
import { findPage } from './launch.js';
import type { ConsoleLevel, MouseButton, Stores } from './messages.js';
import { GameProcess, LONGEST_TIMEOUT, type Result } from './process.js';

export interface OpenGameOptions {
  /** In place of the one that the page passes to `recordGame`. */
  seed?: Seed;
  /** What `localStorage` holds as the page opens. */
  storage?: Record<string, string>;
  /** Milliseconds after which a tick that has not ended counts as a hang; 10,000 by default. */
  timeout?: number;
  /** Takes the game's `console` output, which is otherwise printed. */
  onConsole?: (text: string, level: ConsoleLevel) => void;
}

/** It is sent to the page as text, so it sees none of the test's variables: pass them as `arg`. */
type PageFunction<Result, Arg> = (game: Phaser.Game, arg: Arg) => Result;
type ButtonOptions = { button?: MouseButton };

interface Settings extends Required<Pick<OpenGameOptions, 'timeout' | 'onConsole'>> {
  seed: CanonicalSeed | undefined;
}

/** Loading a page is no tick, and may take a while on a busy machine. */
const LEAST_MS_TO_OPEN = 30_000;

const print = (text: string, level: ConsoleLevel): void => console[level](printableLines(text));

async function closingOnError(game: ScriptedGame, opening: Promise<void>): Promise<ScriptedGame> {
  try {
    await opening;
    return game;
  } catch (error) {
    await game.close();
    throw error;
  }
}

/** A game in Node, from `openGame`. Time passes only in `step`, `until`, `press` and `click`. */
export class ScriptedGame {
  /** Keys are named as in Playwright: `'a'`, `'Space'`, `'ArrowLeft'`. */
  readonly keyboard = {
    down: (key: string): Promise<void> => this.#call('use', 'key', [key, true]),
    up: (key: string): Promise<void> => this.#call('use', 'key', [key, false]),
    /** Holds it for one tick, so that a game which polls sees it. `'Shift+A'` holds both. */
    press: async (key: string): Promise<void> => {
      const keys = String(key).split(/(?<=.)\+(?=.)/);
      for (const each of keys) keyNamed(each);
      for (const each of keys) await this.keyboard.down(each);
      await this.step();
      for (const each of keys.reverse()) await this.keyboard.up(each);
    },
  };

  /** In the game's own coordinates. */
  readonly mouse = {
    move: (x: number, y: number): Promise<void> => this.#point('move', x, y),
    down: (options: ButtonOptions = {}): Promise<void> => this.#button(options, true),
    up: (options: ButtonOptions = {}): Promise<void> => this.#button(options, false),
    /** Holds the button for one tick. */
    click: async (x: number, y: number, options: ButtonOptions = {}): Promise<void> => {
      await this.mouse.move(x, y);
      await this.mouse.down(options);
      await this.step();
      await this.mouse.up(options);
    },
    wheel: (deltaX: number, deltaY: number): Promise<void> => this.#point('wheel', deltaX, deltaY),
  };

  #process: GameProcess | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #page = '';
  readonly #settings: Settings;

  /** @internal */
  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** @internal */
  async open(page: string, stores: Stores): Promise<void> {
    const { seed, timeout, onConsole } = this.#settings;
    const limit = { ms: Math.max(timeout, LEAST_MS_TO_OPEN), isPerTick: true };
    this.#page = page;
    await GameProcess.use(page, (process) => {
      this.#process = process;
      process.onConsole = (level, text) => onConsole(text, level);
      return closingOnError(this, process.call(limit, 'open', page, seed, stores));
    });
  }

  /**
   * Ends this sitting and begins the next, with the same storage, as a player who comes back.
   *
   * @param page That of a later build, if there is one.
   */
  async reload(page: string = this.#page): Promise<void> {
    const path = findPage('reload', page);
    const stores = await this.#call('leave');
    await this.close();
    await this.open(path, stores);
    await this.step(0);
  }

  /** Calls what the page made with `run.input`. */
  input(name: string, value?: unknown): Promise<void> {
    return this.#call('input', name, value);
  }

  /** Rejects with the game's own error if it throws. */
  async step(ticks = 1): Promise<void> {
    checkInteger('step', 'ticks', ticks, 0);
    return this.#call('step', ticks);
  }

  /**
   * Steps until `holds` gives a true value, and rejects after `maxTicks`, 3,600 by default.
   *
   * @example await game.until((game) => game.scene.isActive('Play'))
   */
  async until<Arg = undefined>(
    holds: PageFunction<unknown, Arg>,
    options: { maxTicks?: number; arg?: Arg } = {},
  ): Promise<void> {
    checkFunction('until', 'its argument', holds);
    checkOptions('until', options, ['maxTicks', 'arg']);
    const { maxTicks = 3600, arg } = options;
    checkInteger('until', 'maxTicks', maxTicks, 0);
    return this.#call('until', String(holds), arg, maxTicks);
  }

  /**
   * Runs `get` in the page, and gives its plain result. It runs outside the game, so a replay lacks what it changes.
   *
   * @example await game.read((game, key) => game.registry.get(key), 'score')
   */
  async read<Result, Arg = undefined>(get: PageFunction<Result, Arg>, arg?: Arg): Promise<Awaited<Result>> {
    checkFunction('read', 'its argument', get);
    return (await this.#call('read', String(get), arg)) as Awaited<Result>;
  }

  /** The run so far, which verifies and plays in a browser like any other. It can be taken after an error. */
  replay(): Promise<GameReplay> {
    return this.#call('replay');
  }

  /** @internal The codes of the keys that the game listens to by name. */
  namedKeys(): Promise<number[]> {
    return this.#call('namedKeys');
  }

  async close(): Promise<void> {
    const process = this.#process;
    if (!process) return;
    const closed = this.#call('close');
    this.#process = undefined;
    // A process that has broken down has nothing left to close.
    await closed.catch(() => {});
    process.release();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #point(name: 'move' | 'wheel', x: number, y: number): Promise<void> {
    for (const value of [x, y]) checkFinite(`mouse.${name}`, 'each coordinate', value);
    return this.#call('use', name, [{ x, y }]);
  }

  async #button(options: ButtonOptions, isDown: boolean): Promise<void> {
    checkOptions('mouse', options, ['button']);
    const { button = 'left' } = options;
    if (!['left', 'middle', 'right'].includes(button))
      throw badArgument('mouse', "button must be 'left', 'middle' or 'right'", button, true);
    return this.#call('use', 'button', [button, isDown]);
  }

  #call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Result<Name>> {
    const process = this.#process;
    if (!process) return Promise.reject(new Error('This game has been closed; open another with openGame'));
    const result = this.#queue.then(() => process.call({ ms: this.#settings.timeout, isPerTick: true }, name, ...args));
    this.#queue = result.catch(() => {});
    return result;
  }
}

/**
 * Opens a built game without a browser, for a script to play. The page must call `recordGame`.
 * The same seed and script give the same replay: the date is fixed, and files arrive in a fixed order.
 *
 * @example await using game = await openGame('dist/index.html', { seed: 'amber-fox' });
 * @throws Error if the page starts no game, or the game's own error if it throws as it starts.
 */
export async function openGame(page: string, options: OpenGameOptions = {}): Promise<ScriptedGame> {
  const game = await startGame(page, options);
  return closingOnError(game, game.step(0));
}

/** @internal Leaves an error of the game's start for the first step, after which its replay can still be taken. */
export async function startGame(page: string, options: OpenGameOptions): Promise<ScriptedGame> {
  checkOptions('openGame', options, ['seed', 'storage', 'timeout', 'onConsole']);
  const { seed, storage = {}, timeout = 10_000, onConsole = print } = options;
  checkInteger('openGame', 'timeout', timeout, 1, LONGEST_TIMEOUT);
  checkFunction('openGame', 'onConsole', onConsole);
  const notText = isRecord(storage) ? Object.values(storage).filter((value) => typeof value !== 'string') : [storage];
  if (notText.length > 0) throw badArgument('openGame', 'storage must hold text under each key', notText[0], false);
  const canonical = seed === undefined ? undefined : canonicalSeed('openGame', seed);
  const game = new ScriptedGame({ seed: canonical, timeout, onConsole });
  await game.open(findPage('openGame', page), { localStorage: storage });
  return game;
}
