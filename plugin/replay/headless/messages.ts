export type MouseButton = 'left' | 'middle' | 'right';

export interface Thrown {
  name: string;
  message: string;
  stack?: string;
}

export interface PlayRules {
  tickRate: number;
  /** Undefined for the page's own. */
  expectedTickRate: number | undefined;
  /** The last tick of an earlier sitting. Its save stands, even if the game went on to throw. */
  mayThrowAt: number | undefined;
}

export type Stores = Partial<Record<'localStorage' | 'sessionStorage', Record<string, string>>>;

export type ConsoleLevel = 'debug' | 'log' | 'info' | 'warn' | 'error';

/** Progress goes to the standard output instead, which works even in a hang. */
export type Report =
  { isReady: true } | { result: unknown } | { error: Thrown } | { level: ConsoleLevel; text: string };

/** The name of the error that ends a script whose game leaves its page. That is no crash. */
export const PAGE_LEFT = 'NavigationError';
