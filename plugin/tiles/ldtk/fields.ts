import { isRecord } from '../../common/arguments.js';
import type { Offset, Property } from '../tiled/model.js';
import { integerIn, nodesIn, type TiledNode, textIn } from '../tiled/nodes.js';
import { Compound, frozenCopy } from '../tiled/properties.js';

/** What the fields of an entity may point to. */
export interface Targets {
  /** 0 for an entity of another level. */
  objectOf(iid: unknown): number;
  cellOf(inLayer: Offset): Offset;
}

const TYPES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['Int', 'int'],
  ['Float', 'float'],
  ['Bool', 'bool'],
  ['Color', 'color'],
  ['FilePath', 'file'],
  ['Tile', 'class'],
]);

function readValue(name: string, type: string, value: unknown, targets?: Targets): Property {
  if (value === null || value === undefined) return { name, type: 'string', value: null };
  if (type === 'EntityRef')
    return { name, type: 'object', value: (isRecord(value) && targets?.objectOf(value.entityIid)) || 0 };
  if (type === 'Point' && isRecord(value) && targets) {
    const [x, y] = [value.cx, value.cy].map((line) => integerIn('a point', line, -(2 ** 30)));
    return { name, type: 'cell', value: Object.freeze(targets.cellOf({ x, y })) };
  }
  return { name, type: TYPES.get(type) ?? 'string', value: frozenCopy(value) };
}

function readField({ __identifier, __type, __value }: TiledNode, targets?: Targets): Property {
  const [name, type] = [textIn("a field's name", __identifier), textIn("a field's type", __type)];
  const itemType = /^Array<(.*)>$/.exec(type)?.[1];
  if (itemType === undefined || !Array.isArray(__value)) return readValue(name, type, __value, targets);
  return new Compound(
    { name, type: 'list' },
    __value.map((item) => readValue('', itemType, item, targets)),
  );
}

/** LDtk keeps a default as `{ id, params: [value] }`, and a colour there as a number. */
function defaultOf({ __type, isArray, canBeNull, defaultOverride }: TiledNode): unknown {
  if (isArray) return [];
  const [value] = isRecord(defaultOverride) && Array.isArray(defaultOverride.params) ? defaultOverride.params : [];
  if (__type === 'Color')
    return `#${Number(value ?? 0)
      .toString(16)
      .padStart(6, '0')}`;
  if (value !== undefined || canBeNull) return value;
  return __type === 'Bool' ? false : __type === 'Int' || __type === 'Float' ? 0 : null;
}

/** The fields of a level or an entity, with the defaults of those that it lacks. */
export function readFields({ fieldInstances }: TiledNode, definitions: unknown, targets?: Targets): Property[] {
  const own = nodesIn(fieldInstances ?? []);
  const names = new Set(own.map(({ __identifier }) => __identifier));
  const missing = nodesIn(definitions ?? [])
    .filter(({ identifier }) => !names.has(identifier))
    .map((definition) => ({
      __identifier: definition.identifier,
      __type: definition.__type,
      __value: defaultOf(definition),
    }));
  return [...own, ...missing].map((field) => readField(field, targets));
}
