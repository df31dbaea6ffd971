/** The key under which an infinity or NaN travels, as JSON has none. */
const NUMBER = '\0number';

export const keepNonFinite = (_name: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? { [NUMBER]: String(value) } : value;

export const parseState = (text: string): Record<string, unknown> =>
  JSON.parse(text, (_name, value) => (value?.[NUMBER] ? Number(value[NUMBER]) : value));
