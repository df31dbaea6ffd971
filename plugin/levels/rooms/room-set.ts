import { checkFunction } from '../../common/arguments.js';
import { SetArt } from './art/set-art.js';
import { type RoomSetOptions, type RoomSource, readSources } from './set/read-sources.js';
import type { Template } from './set/template.js';
import { warningsOf } from './set/warnings.js';
import type { RoomInfo } from './types.js';

/** Rooms that a designer typed or drew in Tiled, checked and ready for `stitchRooms`. A set never changes. */
export class RoomSet {
  /** In the order of their names. */
  readonly rooms: readonly RoomInfo[];
  /** @internal */
  readonly markTypes: ReadonlySet<string>;
  #warnings: readonly string[] | undefined = undefined;

  private constructor(
    /** @internal */
    readonly templates: readonly Template[],
    /** @internal A filtered set keeps this, so that its levels have the same layers and tile numbers. */
    readonly art: SetArt,
    /** @internal A filtered set keeps them all, for a snapshot to find. */
    readonly byName: ReadonlyMap<string, Template>,
  ) {
    this.rooms = Object.freeze(templates.map(({ info }) => info));
    this.markTypes = new Set(templates.flatMap(({ marks }) => marks.map(({ type }) => type)));
    Object.freeze(this);
  }

  /**
   * Reads typed rooms, Tiled maps and worlds, and LDtk projects. The order of the sources does not change any level.
   *
   * @example RoomSet.parse({ name: 'cross', rows: ['##+##', '+...+', '##+##'] })
   * @example RoomSet.parse('rooms/crypt.world', { read: (path) => readFileSync(path, 'utf8') })
   * @throws RoomError with every problem, each with its room and its cell.
   */
  static parse(sources: RoomSource | readonly RoomSource[], options: RoomSetOptions = {}): RoomSet {
    const templates = readSources(sources, options);
    return new RoomSet(templates, new SetArt(templates), new Map(templates.map((each) => [each.name, each])));
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'RoomSet';
  }

  /** What is valid but probably a mistake, such as a door that no other door fits. */
  get warnings(): readonly string[] {
    this.#warnings ??= Object.freeze([...warningsOf(this.templates), ...this.art.warnings]);
    return this.#warnings;
  }

  /**
   * A new set of some of the rooms. Keep it if you need it again, as a set remembers which options work.
   *
   * @example set.filter(({ properties }) => properties.difficulty <= depth)
   */
  filter(keep: (room: RoomInfo) => unknown): RoomSet {
    checkFunction('RoomSet.filter', 'keep', keep);
    const kept = this.templates.filter((_, i) => keep(this.rooms[i]));
    return new RoomSet(kept, this.art, this.byName);
  }
}
