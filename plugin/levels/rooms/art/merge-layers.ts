import { describe, listOf } from '../../../common/arguments.js';
import type { Layer, LayerSettings, Property, TiledMap } from '../../../tiles/tiled/model.js';
import { withInherited } from '../../../tiles/tiled/properties.js';
import { doorStateOf } from '../set/conventions.js';
import { placeText, RoomError } from '../set/problems.js';

/** The layers of one name, from all the rooms. */
export interface MergedLayer {
  readonly type: Layer['type'];
  readonly name: string;
  readonly settings: LayerSettings;
  properties: readonly Property[];
  /** The first room to have it, whose settings it has. */
  readonly room: string;
  /** The layers that lie just below it in some room. */
  readonly below: Set<MergedLayer>;
}

const MAX_LAYERS = 1000;

/** Whatever the designer left them as, `open` and `shut` are there to be seen. */
const settingsOf = (layer: Layer): LayerSettings =>
  doorStateOf(layer) ? { ...layer.settings, visible: true } : layer.settings;

/** Phaser would keep only one of two layers with one name, so the second gets a number. */
function uniqueName({ type, fullName }: Layer, taken: Set<string>): string {
  let name = fullName;
  for (let number = 2; taken.has(`${type} ${name}`); number++) name = `${fullName} ${number}`;
  taken.add(`${type} ${name}`);
  return name;
}

/** Adds `layer` to `stack`, after all that must lie below it. */
function stackUp(layer: MergedLayer, stack: Set<MergedLayer>): Set<MergedLayer> {
  if (stack.has(layer)) return stack;
  for (const lower of layer.below) stackUp(lower, stack);
  return stack.add(layer);
}

/** Where the rooms disagree, the first wins. */
export class MergedLayers {
  /** For each disagreement, the rooms that are overruled. */
  readonly #overruled: Map<string, string[]> = new Map();
  readonly #byName: Map<string, MergedLayer> = new Map();
  readonly #bySource: Map<Layer, MergedLayer> = new Map();

  add(room: string, map: TiledMap): void {
    const taken = new Set<string>();
    let lower: MergedLayer | undefined;
    for (const layer of map.layers) {
      const merged = this.#merge(room, layer, this.#withOffset(layer, uniqueName(layer, taken)));
      if (lower) this.#putAbove(room, merged, lower);
      this.#bySource.set(layer, merged);
      lower = merged;
    }
  }

  of(layer: Layer): MergedLayer {
    return this.#bySource.get(layer) as MergedLayer;
  }

  /** From the bottom up. */
  inOrder(): MergedLayer[] {
    const stack = new Set<MergedLayer>();
    for (const layer of this.#byName.values()) stackUp(layer, stack);
    return [...stack];
  }

  get warnings(): string[] {
    return Array.from(this.#overruled, ([cause, [first, ...others]]) => {
      const more = others.length > 0 ? `. The same goes for ${listOf(others)}` : '';
      return `${placeText(first)}: ${cause}${more}`;
    });
  }

  #overrule(room: string, cause: string): void {
    this.#overruled.set(cause, [...(this.#overruled.get(cause) ?? []), room]);
  }

  /** Tiles would be misplaced on a layer with another offset, so they get a layer of their own. */
  #withOffset({ type, settings: { offsetx, offsety } }: Layer, name: string): string {
    const first = type === 'tilelayer' && this.#byName.get(`${type} ${name}`)?.settings;
    return first && (first.offsetx !== offsetx || first.offsety !== offsety)
      ? `${name} at ${offsetx},${offsety}`
      : name;
  }

  #merge(room: string, layer: Layer, name: string): MergedLayer {
    const { type, properties } = layer;
    const settings = settingsOf(layer);
    const merged = this.#byName.get(`${type} ${name}`) ?? { type, name, settings, properties, room, below: new Set() };
    if (this.#byName.set(`${type} ${name}`, merged).size > MAX_LAYERS)
      throw new RoomError([`${placeText(room)}: the rooms have more than ${MAX_LAYERS} different layers in all`]);
    merged.properties = withInherited(merged.properties, properties);

    const names = Object.keys(settings) as (keyof LayerSettings)[];
    const differing = type === 'imagelayer' ? [] : names.filter((each) => settings[each] !== merged.settings[each]);
    if (differing.length > 0) {
      const cause = `its layer ${describe(name)} differs in ${differing.join(' and ')}`;
      this.#overrule(room, `${cause} from that of ${placeText(merged.room)}, which is followed`);
    }
    return merged;
  }

  #putAbove(room: string, upper: MergedLayer, lower: MergedLayer): void {
    if (upper.below.has(lower)) return;
    if (!stackUp(lower, new Set()).has(upper)) upper.below.add(lower);
    else {
      const cause = `its layer ${describe(upper.name)} lies above ${describe(lower.name)}`;
      this.#overrule(room, `${cause}, but earlier rooms have it below, and are followed`);
    }
  }
}
