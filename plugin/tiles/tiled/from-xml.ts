import { type Visitor, visitXml } from '../../common/xml/visit-xml.js';
import type { TiledNode } from './nodes.js';

/** As much of an element of an `XMLDocument` as is read. */
export interface XmlElement {
  readonly tagName: string;
  readonly childNodes: ArrayLike<Partial<XmlElement>>;
  readonly attributes: ArrayLike<{ name: string }>;
  readonly textContent: string | null;
  getAttribute(name: string): string | null;
}

/** Puts an element where Tiled's JSON has it. Gives the node that takes the element's own children and text. */
type Attach = (parent: TiledNode, node: TiledNode) => TiledNode;

function append(parent: TiledNode, list: string, item: unknown): void {
  parent[list] ??= [];
  (parent[list] as unknown[]).push(item);
}

const inList =
  (list: string, fields?: TiledNode): Attach =>
  (parent, node) => {
    append(parent, list, Object.assign(node, fields));
    return node;
  };

const asField =
  (name: string): Attach =>
  (parent, node) => {
    parent[name] = node;
    return node;
  };

const intoParent =
  (fieldsOf: (node: TiledNode) => TiledNode): Attach =>
  (parent, node) =>
    Object.assign(parent, fieldsOf(node));

const pointsOf = ({ points = '' }: TiledNode): TiledNode[] =>
  Array.from(String(points).matchAll(/([^\s,]+),([^\s,]+)/g), ([, x, y]) => ({ x, y }));

/** Any other element is a mere wrapper, such as `<properties>`, and its children go to its parent. */
const ELEMENTS: Readonly<Record<string, Attach>> = {
  tileset: inList('tilesets'),
  layer: inList('layers', { type: 'tilelayer' }),
  objectgroup: inList('layers', { type: 'objectgroup' }),
  imagelayer: inList('layers', { type: 'imagelayer' }),
  group: inList('layers', { type: 'group' }),
  chunk: inList('chunks'),
  object: inList('objects'),
  property: inList('properties'),
  item: inList('items'),
  frame: inList('animation'),
  terrain: inList('terrains'),
  wangset: inList('wangsets'),
  wangcolor: inList('colors'),
  wangcornercolor: inList('cornercolors'),
  wangedgecolor: inList('edgecolors'),
  wangtile: inList('wangtiles'),
  tileoffset: asField('tileoffset'),
  text: asField('text'),
  data: intoParent(({ encoding, compression }) => ({ encoding, compression })),
  point: intoParent(() => ({ point: true })),
  ellipse: intoParent(() => ({ ellipse: true })),
  capsule: intoParent(() => ({ capsule: true })),
  polygon: intoParent((node) => ({ polygon: pointsOf(node) })),
  polyline: intoParent((node) => ({ polyline: pointsOf(node) })),
  image: intoParent(({ source, width, height, trans }) => ({
    image: source ?? '',
    imagewidth: width,
    imageheight: height,
    transparentcolor: trans && String(trans).replace(/^#?/, '#'),
  })),
  tile(parent, node) {
    // A layer may have a <tile> for every cell, and those have no id.
    if (node.id === undefined) append(parent, 'data', node.gid ?? 0);
    else append(parent, 'tiles', node);
    return node;
  },
};

/** The field that an element's text goes to, unless an attribute or its children have filled it. */
const TEXT_FIELDS: Readonly<Record<string, string>> = {
  data: 'data',
  chunk: 'data',
  property: 'value',
  item: 'value',
  text: 'text',
};

function visitElement(element: XmlElement, visitor: Required<Visitor>): void {
  const { tagName } = element;
  const children = Array.from(element.childNodes).filter((node) => node.tagName) as XmlElement[];
  const attribute = (name: string): string | undefined => element.getAttribute(name) ?? undefined;
  visitor.open(tagName, attribute, () => Array.from(element.attributes, ({ name }) => name));
  for (const child of children) visitElement(child, visitor);
  visitor.close(tagName, children.length === 0 ? (element.textContent ?? '') : '');
}

/** An XML file in the shape of the JSON that Tiled would write for it. */
export function fromXml(xml: string | XmlElement): TiledNode {
  const open: TiledNode[] = [];
  let root: TiledNode = {};
  const visitor: Required<Visitor> = {
    open(tag, attribute, names) {
      if (tag === 'parsererror') throw new Error('it is not valid XML');
      const node: TiledNode = Object.fromEntries(names().map((name) => [name, attribute(name)]));
      const parent = open.at(-1);
      if (!parent) root = Object.assign(node, { type: tag });
      open.push(!parent ? root : Object.hasOwn(ELEMENTS, tag) ? ELEMENTS[tag](parent, node) : parent);
    },
    close(tag, text) {
      const node = open.pop();
      if (node && Object.hasOwn(TEXT_FIELDS, tag)) node[TEXT_FIELDS[tag]] ??= text;
    },
  };
  // XML takes every kind of line end for a line feed, but the parser leaves them.
  if (typeof xml === 'string') visitXml(xml.replace(/\r\n?/g, '\n'), visitor);
  else visitElement(xml, visitor);
  return root;
}
