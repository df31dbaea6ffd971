import { inFile } from './files.js';
import { damaged, nodesIn, TiledError, type TiledNode, textIn } from './nodes.js';
import { pathFrom } from './paths.js';

/** The paths of the maps that a world lists. */
export function mapsIn(node: TiledNode, path: string): string[] {
  return inFile(path, () => {
    const names = nodesIn(node.maps).map(({ fileName }) => textIn("a map's fileName", fileName));
    if (names.includes('')) throw damaged('a map has no fileName');
    if (nodesIn(node.patterns).length > 0)
      throw new TiledError(
        'finds maps by patterns, but a browser cannot list a folder: add each map to the world in Tiled, and remove the patterns',
      );
    if (names.length === 0) throw new TiledError('lists no maps');
    return names.map((name) => pathFrom(path, name));
  });
}
