import type { Door } from '../set/doors.js';
import { doorsFit, jointOf } from '../set/fit.js';
import { formsOf, isUsable, type Template } from '../set/template.js';

/** One form of a room that can be used. */
export interface Stock {
  /** The number of the room, which its forms share. */
  readonly room: number;
  /** The room's weight, divided among its forms. */
  readonly weight: number;
  readonly template: Template;
  readonly ports: Port[];
}

/** A door, as the search sees it. */
export interface Port {
  readonly index: number;
  readonly stock: Stock;
  readonly template: Template;
  readonly door: Door;
  readonly joint: number;
  /** The joint of the doors that can fit it. */
  readonly mate: number;
  /** The room's weight, divided among the doors of this joint in all its forms, so that more of them make it no likelier. */
  readonly weight: number;
  fitsHall: boolean;
}

/** The rooms of one kind, and the ways to them. */
export interface Kind {
  readonly name: string;
  readonly stocks: readonly Stock[];
  /** As they were drawn. */
  readonly rooms: readonly Template[];
  readonly hasEqualWeights: boolean;
  /** By joint: the doors of these rooms that have it. */
  readonly entrances: readonly (readonly Port[])[];
  /** By joint: whether a door with that mate can lead to one of these rooms, perhaps through halls. */
  readonly isReachedBy: readonly boolean[];
  /** By port of any room: how many of that room's other doors can lead on to one of these rooms. */
  readonly waysOn: Uint16Array;
}

/** So many halls are tried on one door, so that a huge set is still ready quickly. */
const MOST_HALLS_TRIED = 50;

export const leadsTo = (port: Port, kind: Kind): boolean => port.door.way !== 'in' && kind.isReachedBy[port.mate];

/** The usable rooms of a set, indexed by their doors. */
export class Catalogue {
  readonly stocks: Stock[] = [];
  /** As they were drawn. */
  readonly rooms: readonly Template[];
  readonly ordinary: Kind;
  readonly halls: Kind;
  /** Ordinary rooms, if the set has none of these kinds. */
  readonly starts: Kind;
  readonly exits: Kind;
  /** For a `Board` whose squares are about twice as wide as a room. */
  readonly squareBits: number;
  readonly #ports: Port[] = [];
  readonly #joints: Map<string, number> = new Map();
  readonly #kinds: Map<string, Kind> = new Map();

  constructor(templates: readonly Template[]) {
    const isDeadEndHall = ({ kind, doors }: Template): boolean => kind === 'hall' && doors.length < 2;
    this.rooms = templates.filter((template) => isUsable(template) && !isDeadEndHall(template));
    for (const [room, template] of this.rooms.entries()) this.#add(room, formsOf(template));
    this.ordinary = this.kind('room');
    this.halls = this.kind('hall');
    [this.starts, this.exits] = [this.kind('start'), this.kind('exit')].map((kind) =>
      kind.stocks.length > 0 ? kind : this.ordinary,
    );
    const sides = templates.reduce((sum, { width, height }) => sum + width + height, 0);
    this.squareBits = 32 - Math.clz32(sides / templates.length / 2);
    for (const port of this.#ports) {
      const halls = this.halls.entrances[port.mate];
      port.fitsHall = halls.some((hall, tried) => tried === MOST_HALLS_TRIED || doorsFit(port, hall));
    }
  }

  /** `name` is in lower case. */
  kind(name: string): Kind {
    const kind = this.#kinds.get(name) ?? this.#index(name);
    this.#kinds.set(name, kind);
    return kind;
  }

  #numberOf(joint: string): number {
    if (!this.#joints.has(joint)) this.#joints.set(joint, this.#joints.size);
    return this.#joints.get(joint) as number;
  }

  #add(room: number, forms: readonly Template[]): void {
    const doorsOfJoint = new Map<string, number>();
    for (const joint of forms.flatMap(({ doors }) => doors.map((door) => jointOf(door))))
      doorsOfJoint.set(joint, (doorsOfJoint.get(joint) ?? 0) + 1);
    for (const template of forms) {
      const stock: Stock = { room, weight: template.weight / forms.length, template, ports: [] };
      for (const door of template.doors) {
        const [joint, mate] = [this.#numberOf(jointOf(door)), this.#numberOf(jointOf(door, true))];
        const weight = template.weight / (doorsOfJoint.get(jointOf(door)) as number);
        const port = { index: this.#ports.length, stock, template, door, joint, mate, weight, fitsHall: false };
        stock.ports.push(port);
        this.#ports.push(port);
      }
      this.stocks.push(stock);
    }
  }

  #index(name: string): Kind {
    const stocks = this.stocks.filter(({ template }) => template.kind.toLowerCase() === name);
    const entrances = Array.from(this.#joints, (): Port[] => []);
    for (const { ports } of stocks)
      for (const port of ports) if (port.door.way !== 'out') entrances[port.joint].push(port);
    const isReachedBy = entrances.map((ports) => ports.length > 0);
    const rooms = stocks.flatMap(({ template }) => (template.drawn ? [] : template));
    const hasEqualWeights = rooms.every(({ weight }) => weight === rooms[0].weight);
    const kind = {
      name,
      stocks,
      rooms,
      hasEqualWeights,
      entrances,
      isReachedBy,
      waysOn: new Uint16Array(this.#ports.length),
    };

    // Each round looks through one more hall.
    for (let hasGrown = true; hasGrown; ) {
      hasGrown = false;
      for (const { ports, template } of this.stocks) {
        const ways = ports.filter((port) => leadsTo(port, kind));
        for (const port of ports) {
          kind.waysOn[port.index] = ways.length - Number(ways.includes(port));
          const opensWay = template.kind === 'hall' && port.door.way !== 'out' && kind.waysOn[port.index] > 0;
          if (opensWay && !isReachedBy[port.joint]) hasGrown = isReachedBy[port.joint] = true;
        }
      }
    }
    return kind;
  }
}
