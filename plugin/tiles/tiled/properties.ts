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

function readValue(node: TiledNode, name: string, type: string, depth: number): unknown {
  const { value } = node;
  if (depth > MAX_NESTING) throw tooLarge(`${MAX_NESTING} levels of properties`);
  // Only XML has values as text, and the members of a class as properties.
  if (typeof value !== 'string') return frozenCopy(value);
  if (type === 'class') return Object.freeze(asObject(readProperties(node, depth + 1)));
  if (type === 'bool') return isSet(value);
  if (!['int', 'float', 'object'].includes(type)) return value;
  return numberIn(`the property ${JSON.stringify(name)}`, value || 0, -Number.MAX_VALUE, Number.MAX_VALUE);
}

/** Before Tiled 1.2, JSON has an object of values, and their types in another. */
function listOfOld(values: TiledNode, types: unknown): TiledNode[] {
  return Object.entries(values).map(([name, value]) => ({
    name,
    value,
    type: isRecord(types) ? types[name] : undefined,
  }));
}

export function readProperties({ properties, propertytypes }: TiledNode, depth: number = 0): Property[] {
  const nodes = isRecord(properties) ? listOfOld(properties, propertytypes) : nodesIn(properties ?? []);
  return nodes.map((node) => {
    const name = textIn("a property's name", node.name);
    const type = textIn("a property's type", node.type) || (TYPE_OF_VALUE[typeof node.value] ?? 'string');
    const propertytype = textIn("a property's type", node.propertytype ?? node.propertyType) || undefined;
    return { name, type, propertytype, value: readValue(node, name, type, depth) };
  });
}

/** Those of `own`, and those of `inherited` that it does not replace. */
export function withInherited(own: readonly Property[], inherited: readonly Property[] = []): readonly Property[] {
  const names = new Set(own.map(({ name }) => name));
  return [...inherited.filter(({ name }) => !names.has(name)), ...own];
}

export function asObject(properties: readonly Property[]): Record<string, unknown> {
  return Object.fromEntries(properties.map(({ name, value }) => [name, value]));
}
