import { hashText } from '../../../../random/hash.js';
import type { Intercept } from '../session.js';

/** Each with its fallback, in ems; for the width, that is for each character. */
const METRICS: Record<string, number> = {
  width: 0.6,
  actualBoundingBoxAscent: 0.85,
  actualBoundingBoxDescent: 0.25,
  actualBoundingBoxLeft: 0,
  actualBoundingBoxRight: 0.6,
  fontBoundingBoxAscent: 0.9,
  fontBoundingBoxDescent: 0.25,
};
const MOST_REMEMBERED = 5000;

const rounded = (size: number): number => Math.round(size * 64) / 64;

/** Fonts and their rendering differ between devices, so the measurements that the game looks at are recorded. */
export const textSizes: Intercept = (session, patches) => {
  const prototype: CanvasRenderingContext2D | undefined = globalThis.CanvasRenderingContext2D?.prototype;
  const remembered = new Map<string, number>();
  // As the game wrote them, since each browser tidies them in its own way.
  const fonts = new WeakMap<object, string>();

  // Wrapping measures the same words again and again, so null stands for "as the last time".
  const inOrder = (metric: string, text: string, size: number): number => {
    const key = `${metric} ${text}`;
    const value = session.reads.value('text', metric, () => (remembered.get(key) === size ? null : size));
    if (value === null) return remembered.get(key) ?? 0;
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    remembered.set(key, value);
    return value;
  };

  // So that one more label shifts no other. Digits are mostly of one width, so a counter needs one name.
  const byContent = (metric: string, text: string, size: number, font = ''): number => {
    const name = `${metric}#${(hashText(font + text.replace(/\d/g, '0'))[0] >>> 0).toString(36)}`;
    const em = Number(/([\d.]+)p[xt]/.exec(font)?.[1] ?? 10);
    // Chinese, Japanese, Korean and emoji take about twice the room.
    const length = /width|Right/.test(metric) ? text.replace(/[\u2e80-\ud7ff\uff00-\uffef]/g, '00').length : 1;
    return session.reads.value('text', name, () => size, rounded(METRICS[metric] * em * length));
  };

  if (session.hasState) {
    patches.wrapProperty(prototype, 'font', {
      set(write, font, context) {
        fonts.set(context, String(font));
        write(font);
      },
    });
  }
  patches.wrap(prototype, 'measureText', (proceed, [text], context) => {
    const live = proceed();
    if (!session.isInGame) return live;
    const [measure, font] = [session.hasState ? byContent : inOrder, fonts.get(context)];
    const label = session.privacy.withoutTyped(String(text));
    const ofLabel = label === String(text) ? live : proceed(label);
    return new Proxy(live, {
      get(_live, metric: keyof TextMetrics) {
        if (!Object.hasOwn(METRICS, metric)) return live[metric];
        const size = measure(metric, label, rounded(ofLabel[metric] ?? 0), font);
        return ofLabel === live ? size : live[metric];
      },
    });
  });
};
