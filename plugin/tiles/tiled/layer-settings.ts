import type { LayerSettings } from './model.js';
import { isSet, numberIn, type TiledNode, textIn } from './nodes.js';

export const PLAIN_SETTINGS: LayerSettings = {
  visible: true,
  opacity: 1,
  offsetx: 0,
  offsety: 0,
  parallaxx: 1,
  parallaxy: 1,
};

/** Alpha, red, green and blue, from `#rrggbb` or `#aarrggbb`. Anything else is white, which tints nothing. */
export function channelsOf(colour: unknown): number[] {
  const digits = /^#((?:[\da-f]{2}){3,4})$/i.exec(typeof colour === 'string' ? colour : '')?.[1] ?? '';
  return Array.from(digits.padStart(8, 'f').matchAll(/../g), ([pair]) => Number.parseInt(pair, 16));
}

function multiplyTints(own: unknown, inherited: string | undefined): string | undefined {
  const other = channelsOf(inherited);
  const channels = channelsOf(own).map((channel, i) => Math.round((channel * other[i]) / 255));
  const digits = channels.map((channel) => channel.toString(16).padStart(2, '0')).join('');
  return digits === 'ffffffff' ? undefined : `#${digits.replace(/^ff/, '')}`;
}

/** A layer's own settings, under those of its group. */
export function readSettings(node: TiledNode, group: LayerSettings): LayerSettings {
  const number = (name: string, usual: number): number => numberIn(`a layer's ${name}`, node[name] ?? usual);
  const mode = textIn("a layer's mode", node.mode);
  return {
    visible: group.visible && isSet(node.visible ?? true),
    opacity: group.opacity * number('opacity', 1),
    offsetx: group.offsetx + number('offsetx', 0),
    offsety: group.offsety + number('offsety', 0),
    parallaxx: group.parallaxx * number('parallaxx', 1),
    parallaxy: group.parallaxy * number('parallaxy', 1),
    tintcolor: multiplyTints(node.tintcolor, group.tintcolor),
    mode: mode && mode !== 'normal' ? mode : group.mode,
  };
}
