import { describe } from '../../common/arguments.js';
import type { LayerSettings, Offset } from '../tiled/model.js';
import { damaged, integerIn, isSet, numberIn, TiledError, type TiledNode, textIn } from '../tiled/nodes.js';
import type { Project } from './project.js';

/** A layer of one level, before its content is read. */
export interface LdtkLayer {
  readonly node: TiledNode;
  readonly definition: TiledNode;
  readonly name: string;
  /** The side of a cell, in pixels. */
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  /** In this level. */
  readonly offset: Offset;
  /** The part of that which all levels share. */
  readonly sharedOffset: Offset;
}

const offsetIn = (x: unknown, y: unknown): Offset => ({
  x: numberIn("a layer's offset", x ?? 0),
  y: numberIn("a layer's offset", y ?? 0),
});

export function pairIn(what: string, pair: unknown): Offset {
  if (!Array.isArray(pair)) throw damaged(`${what} is ${describe(pair)}`);
  return { x: numberIn(what, pair[0]), y: numberIn(what, pair[1]) };
}

export function readLayer(project: Project, node: TiledNode): LdtkLayer {
  const name = textIn("a layer's name", node.__identifier);
  const definition = project.layers.get(node.layerDefUid) ?? {};
  const [side, columns, rows] = [node.__gridSize, node.__cWid, node.__cHei].map((value) =>
    integerIn(`the size of the layer ${describe(name)}`, value, 1),
  );
  const offset = offsetIn(node.__pxTotalOffsetX, node.__pxTotalOffsetY);
  return {
    node,
    definition,
    name,
    side,
    columns,
    rows,
    offset,
    sharedOffset: offsetIn(definition.pxOffsetX, definition.pxOffsetY),
  };
}

/** With no offset. */
export function settingsOf({ node, definition }: LdtkLayer): LayerSettings {
  const scrolling = (factor: unknown): number => 1 - numberIn("a layer's parallax", factor ?? 0);
  return {
    visible: isSet(node.visible ?? true),
    opacity: numberIn("a layer's opacity", node.__opacity ?? 1, 0, 1),
    offsetx: 0,
    offsety: 0,
    parallaxx: scrolling(definition.parallaxFactorX),
    parallaxy: scrolling(definition.parallaxFactorY),
  };
}

export const onAnotherGrid = (what: string, layer: LdtkLayer, walls: LdtkLayer): TiledError =>
  new TiledError(
    `has ${what} on the layer ${describe(layer.name)} that do not lie on the grid of ${describe(walls.name)}, whose cells are ${walls.side} pixels wide`,
  );
