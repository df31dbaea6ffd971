// These read like messages, but are keys in stored replays. A change to one keeps old replays from playing.

/** Of the series in `reads`. Any other series goes by the name of the property or the method that the game reads. */
export const READ_NAMES = {
  timeInTick: 'time within a tick',
  newSeed: 'a new seed',
  seedOfIds: 'seed of ids',
  /** Follows the key of a stored value that the game wrote itself. */
  changedFromOutside: ', changed from outside',
  keysOf: (store: string): string => `keys of ${store}`,
  writingTo: (store: string): string => `writing to ${store}`,
  /** For a store, a field, a sound or a file. */
  partOf: (part: string, owner: string): string => `${part} of ${owner}`,
  choiceIn: (field: string): string => `choice in ${field}`,
  askedFor: (arrival: string): string => `asked for ${arrival}`,
  load: (scene: string, isPreload: boolean): string => `${isPreload ? 'preload' : 'load'} of '${scene}'`,
  waitFor: (load: string): string => `wait for ${load}`,
} as const;

/** Of what arrives in `events`. `count` tells apart those that were asked for alike. */
export const ARRIVAL_NAMES = {
  file: (type: string, key: string, scene: string): string => `${type} '${key}' of scene '${scene}'`,
  image: (count: number, file: string): string => `image ${count} (${file})`,
  font: (count: number, label?: string): string => (label === undefined ? `font ${count}` : `font ${count} (${label})`),
  sound: (key: string): string => `the sound '${key}'`,
  video: (key: string, count: number): string => `'${key}' ${count}`,
  snapshot: (count: number): string => `snapshot ${count}`,
  promise: (count: number): string => `the promise of waitFor call ${count}`,
} as const;
