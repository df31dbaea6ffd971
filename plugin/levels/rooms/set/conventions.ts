import type { Layer, Property } from '../../../tiles/tiled/model.js';
import type { Freedom } from '../types.js';

/** How the maps say what is wall, door and outside. The names are in lower case. */
export interface Conventions {
  readonly walls: readonly string[];
  readonly doors: string;
  readonly rectangular: boolean;
  /** For rooms that do not say. */
  readonly freedom: Freedom;
}

export const plain = (name: string): string => name.trim().toLowerCase();
export const valueNamed = (properties: readonly Property[], name: string): unknown =>
  properties.find((property) => plain(property.name) === name)?.value;
export const valuesNamed = (properties: readonly Property[], ...names: string[]): Record<string, unknown> =>
  Object.fromEntries(names.map((name) => [name, valueNamed(properties, plain(name))]));

/** For the layers `open` and `shut`, which show the state of a door. */
export function doorStateOf({ type, name }: Layer): 'open' | 'shut' | undefined {
  const state = plain(name);
  return type === 'tilelayer' && (state === 'open' || state === 'shut') ? state : undefined;
}
