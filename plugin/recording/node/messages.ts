import type { CanonicalSeed } from '../../random/seed.js';
import type { GameReplay } from '../format/format.js';
import type { Outcome } from '../page/node-port.js';

export interface Point {
  x: number;
  y: number;
}

export type MouseButton = 'left' | 'middle' | 'right';

/** What a game's process can be asked to do, one thing at a time. Functions travel as their source. */
export interface Calls {
  verify(page: string, replay: string, tickRate: number | undefined): Outcome;
  open(page: string, seed: CanonicalSeed | undefined, storage: Record<string, string>): void;
  key(key: string, isDown: boolean): void;
  move(to: Point): void;
  button(button: MouseButton, isDown: boolean): void;
  wheel(by: Point): void;
  input(name: string, value: unknown): void;
  step(ticks: number): void;
  until(source: string, arg: unknown, maxTicks: number): void;
  read(source: string, arg: unknown): unknown;
  namedKeys(): number[];
  replay(): GameReplay;
  close(): void;
}

export interface Request {
  name: keyof Calls;
  args: unknown[];
}

export interface Thrown {
  name: string;
  message: string;
  stack?: string;
}

export type ConsoleLevel = 'debug' | 'log' | 'info' | 'warn' | 'error';

/** Progress goes to the standard output instead, which works even in a hang. */
export type Report =
  { isReady: true } | { result: unknown } | { error: Thrown } | { level: ConsoleLevel; text: string };

/** The name of the error that ends a script whose game leaves its page. That is no crash. */
export const PAGE_LEFT = 'NavigationError';
