import { isRecord } from '../../common/arguments.js';
import type { Property } from './model.js';
import { isSet, MAX_NESTING, nodesIn, numberIn, type TiledNode, textIn, tooLarge } from './nodes.js';

const TYPE_OF_VALUE: Readonly<Record<string, string>> = { boolean: 'bool', number: 'float', object: 'class' };

/** A frozen copy of plain data, which rooms and levels can then share. */
export function frozenCopy<T>(value: T, depth: number = 0): T {
  const isPlain =
    Array.isArray(value) || (isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}));
  if (!isPlain) return value;
  if (depth > MAX_NESTING) throw tooLarge(`${MAX_NESTING} levels of properties`);
  const entries = Object.entries(value as object).map(([name, each]) => [name, frozenCopy(each, depth + 1)]);
  return Object.freeze(Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries));
}

/** A class or a list. Its `value` is plain data, and its members keep their types. */
export class Compound implements Property {
  readonly name: string;
  readonly type: string;
  readonly propertytype: string | undefined;
  readonly value: unknown;

  constructor(
    { name, type, propertytype }: Omit<Property, 'value'>,
    readonly members: readonly Property[],
  ) {
    this.name = name;
    this.type = type;
    this.propertytype = propertytype;
    this.value = Object.freeze(type === 'list' ? members.map(({ value }) => value) : asObject(members));
  }
}

const typeOf = (value: unknown): string => (Array.isArray(value) ? 'list' : (TYPE_OF_VALUE[typeof value] ?? 'string'));

/** XML has them as elements. JSON gives types to the items of a list, but none to the members of a class. */
function membersOf({ value, properties, items }: TiledNode, type: string): TiledNode[] {
  if (isRecord(value)) return Object.entries(value).map(([name, member]) => ({ name, value: member }));
  if (!Array.isArray(value)) return nodesIn(type === 'list' ? items : properties);
  return value.map((item) => (isRecord(item) && 'type' in item && 'value' in item ? item : { value: item }));
}

function readProperty(node: TiledNode, depth: number): Property {
  if (depth > MAX_NESTING) throw tooLarge(`${MAX_NESTING} levels of properties`);
  const { value } = node;
  const name = textIn("a property's name", node.name);
  const type = textIn("a property's type", node.type) || typeOf(value);
  const propertytype = textIn("a property's type", node.propertytype ?? node.propertyType) || undefined;
  const head = { name, type, propertytype };
  if ((type === 'class' || type === 'list') && value !== null)
    return new Compound(
      head,
      membersOf(node, type).map((member) => readProperty(member, depth + 1)),
    );
  // Only XML has values as text.
  if (typeof value !== 'string') return { ...head, value: frozenCopy(value) };
  if (type === 'bool') return { ...head, value: isSet(value) };
  if (!['int', 'float', 'object'].includes(type)) return { ...head, value };
  return {
    ...head,
    value: numberIn(`the property ${JSON.stringify(name)}`, value || 0, -Number.MAX_VALUE, Number.MAX_VALUE),
  };
}

/** Before Tiled 1.2, JSON has an object of values, and their types in another. */
function listOfOld(values: TiledNode, types: unknown): TiledNode[] {
  return Object.entries(values).map(([name, value]) => ({
    name,
    value,
    type: isRecord(types) ? types[name] : undefined,
  }));
}

export function readProperties({ properties, propertytypes }: TiledNode): Property[] {
  const nodes = isRecord(properties) ? listOfOld(properties, propertytypes) : nodesIn(properties ?? []);
  return nodes.map((node) => readProperty(node, 0));
}

/** The property with `change` made to it or, if it is a class or a list, to all that it holds. */
export function changeValues(property: Property, change: (plain: Property) => Property): Property {
  if (!(property instanceof Compound)) return change(property);
  return new Compound(
    property,
    property.members.map((member) => changeValues(member, change)),
  );
}

/** Whether it points to something in its own map, so that it must change when that map becomes part of another. */
export const isReference = (property: Property): boolean =>
  property instanceof Compound ? property.members.some(isReference) : ['object', 'cell'].includes(property.type);

/** Those of `own`, and those of `inherited` that it does not replace. */
export function withInherited(own: readonly Property[], inherited: readonly Property[] = []): readonly Property[] {
  const names = new Set(own.map(({ name }) => name));
  return [...inherited.filter(({ name }) => !names.has(name)), ...own];
}

export function asObject(properties: readonly Property[]): Record<string, unknown> {
  return Object.fromEntries(properties.map(({ name, value }) => [name, value]));
}
