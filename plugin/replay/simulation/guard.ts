import { checkFunction } from '../../common/arguments.js';
import { type Patch, withPatches } from '../../common/patches.js';
import { callSite } from './call-site.js';
import type { Watcher } from './simulation.js';

export interface GuardReport {
  /** Such as `'Math.random'`. */
  call: string;
  /** `file:line:column` */
  site: string;
  tick: number;
  message: string;
}

const PORTABLE = ['log', 'exp', 'sin', 'cos', 'pow', 'atan2', 'hypot'];
const OTHER_NATIVE = [
  'log2',
  'log10',
  'log1p',
  'expm1',
  'cbrt',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
];

type Hazard = readonly [owner: 'Math' | 'Date' | 'performance', name: string, advice: string];

function hazards(): Hazard[] {
  return [
    ['Math', 'random', "is not seeded: draw from the simulation's rng, or wrap the call in capture()"],
    ['Date', 'now', 'differs on playback: count ticks'],
    ['performance', 'now', 'differs on playback: count ticks'],
    ...PORTABLE.map((name): Hazard => ['Math', name, `differs between engines: import ${name} from phaser-twister`]),
    ...OTHER_NATIVE.map(
      (name): Hazard => ['Math', name, "differs between engines: build it from phaser-twister's maths"],
    ),
  ];
}

/**
 * Reports each place where a simulation calls `Math.random`, a clock or engine-dependent maths, once.
 * The calls still work. For development: it is slow.
 *
 * @example new Recorder(simulation, { seed, guard: new DeterminismGuard() })
 */
export class DeterminismGuard implements Watcher {
  readonly #reports: Map<string, GuardReport> = new Map();
  readonly #onReport: (report: GuardReport) => void;

  /** By default each report is a console warning. `onReport` runs after the tick, so may itself use a clock. */
  constructor(onReport: (report: GuardReport) => void = ({ message }) => globalThis.console?.warn(message)) {
    checkFunction('new DeterminismGuard', 'onReport', onReport);
    this.#onReport = onReport;
  }

  get reports(): GuardReport[] {
    return [...this.#reports.values()];
  }

  /** Called by a recorder or player for each tick. */
  watch(tick: number, run: () => void): void {
    const known = this.#reports.size;
    const patches = hazards().flatMap(([ownerName, name, advice]): Patch[] => {
      const owner = globalThis[ownerName] as unknown as Record<string, (...args: unknown[]) => unknown> | undefined;
      const original = owner?.[name];
      if (!owner || !original) return [];
      const call = `${ownerName}.${name}`;
      const guarded = (...args: unknown[]): unknown => {
        const site = callSite();
        const message = `${call}, called in tick ${tick} at ${site}, ${advice}`;
        if (!this.#reports.has(call + site)) this.#reports.set(call + site, { call, site, tick, message });
        return original.apply(owner, args);
      };
      return [[owner, name, guarded]];
    });
    try {
      withPatches(patches, run);
    } finally {
      for (const report of this.reports.slice(known)) this.#onReport(report);
    }
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'DeterminismGuard';
  }
}
