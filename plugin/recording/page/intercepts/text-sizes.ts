import type { Intercept } from '../session.js';

const METRICS = [
  'width',
  'actualBoundingBoxAscent',
  'actualBoundingBoxDescent',
  'actualBoundingBoxLeft',
  'actualBoundingBoxRight',
  'fontBoundingBoxAscent',
  'fontBoundingBoxDescent',
];
const MOST_REMEMBERED = 5000;

/** Fonts and their rendering differ between devices, so the measurements that the game looks at are recorded. */
export const textSizes: Intercept = (session, patches) => {
  const remembered = new Map<string, number>();

  // Wrapping measures the same words again and again, so null stands for "as the last time".
  const measure = (metric: string, text: string, live: number): number => {
    const key = `${metric} ${text}`;
    const size = Math.round(live * 64) / 64;
    const value = session.read('text', metric, () => (remembered.get(key) === size ? null : size));
    if (value === null) return remembered.get(key) ?? 0;
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    remembered.set(key, value);
    return value;
  };

  patches.wrap(globalThis.CanvasRenderingContext2D?.prototype, 'measureText', (proceed, [text]) => {
    const live = proceed();
    if (!session.isInside) return live;
    return new Proxy(live, {
      get: (_live, metric: keyof TextMetrics) =>
        METRICS.includes(metric) ? measure(metric, text, live[metric] ?? 0) : live[metric],
    });
  });
};
