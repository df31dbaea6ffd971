import type * as Phaser from 'phaser';
import { badArgument, isRecord } from '../../common/arguments.js';

export interface FileConfig<Url = string> {
  key: string;
  /** By default, the key and the extension. */
  url?: Url;
  extension?: string;
  xhrSettings?: Phaser.Types.Loader.XHRSettingsObject;
}

/** The forms of call that all of Phaser's own files have. */
export type LoadArguments<Config extends FileConfig<unknown>> = [
  key: string | Config | Config[],
  url?: Config['url'],
  xhrSettings?: Phaser.Types.Loader.XHRSettingsObject,
];

export const isOneUrl = (url: unknown): boolean => typeof url === 'string';

/** One object for each file, whichever form the call has. */
export function configsOf<Config extends FileConfig<unknown>>(
  call: string,
  [key, url, xhrSettings]: LoadArguments<Config>,
  isUrl: (url: unknown) => boolean = isOneUrl,
): Config[] {
  const configs = [key].flat().map((each) => (typeof each === 'string' ? { key: each, url, xhrSettings } : each));
  for (const config of configs) {
    if (!isRecord(config) || typeof config.key !== 'string')
      throw badArgument(call, 'pass a key and a URL, or objects such as { key, url }', config, false);
    if (!isUrl(config.url ?? '')) throw badArgument(call, 'pass a key and a URL', config.url, false);
  }
  return configs as Config[];
}
