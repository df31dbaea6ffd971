// The parts of Phaser that the recorder touches and its published types leave out. hooks.ts checks for the vital ones.

import type * as Phaser from 'phaser';

/** Sees an object of Phaser's with some of its private members, or those of only some of its kind. */
export function withPrivate<Members>(object: object): Members {
  return object as Members;
}

export interface SceneQueue {
  _queue: unknown[];
  isProcessing: boolean;
  processQueue(): void;
}

export interface InputHandlers {
  onPointerLockChange(event: object): void;
  preRender(): void;
}

/** Any game object, as a walk over a display list meets it. */
export interface Displayed extends Phaser.GameObjects.GameObject {
  /** Of a container or a layer. */
  list?: Displayed[];
  /** Of an emitter. */
  alive?: Phaser.GameObjects.Particles.Particle[];
  sortCallback?: unknown;
  depthSort?(): void;
  texture?: Phaser.Textures.Texture;
  frame?: Phaser.Textures.Frame;
  /** Of a tilemap's layer. */
  layer?: Partial<Phaser.Tilemaps.LayerData>;
}

export function childrenOf({ type, list }: Displayed): Displayed[] {
  return (type === 'Container' || type === 'Layer' ? list : undefined) ?? [];
}
