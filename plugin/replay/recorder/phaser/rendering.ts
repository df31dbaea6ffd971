import type * as Phaser from 'phaser';
import { type Patch, type Patches, withPatches } from '../../../common/patches.js';
import { phaser } from '../../../phaser/library.js';
import { childrenOf, type Displayed, type SceneQueue, withPrivate } from './privates.js';

const LOADING = 3;
const SLEEPING = 7;

function listVisible(children: Displayed[], camera: Phaser.Cameras.Scene2D.Camera): void {
  const { renderList } = camera;
  for (const child of children) {
    if (!child.willRender(camera)) continue;
    renderList.push(child);
    if (child.type === 'Layer' || child.sortCallback) child.depthSort?.();
    if (child.list) listVisible(childrenOf(child), camera);
  }
}

/** Phaser's rendering moves cameras and orders objects, which the rules see. That part belongs to each tick. */
export class Rendering {
  readonly isRendering: boolean = false;

  constructor(
    private readonly game: Phaser.Game,
    patches: Patches,
  ) {
    const { DisplayList, Layer, Particles } = phaser.GameObjects;
    for (const each of [DisplayList, Layer, Particles?.ParticleEmitter]) {
      patches.wrap(each?.prototype, 'depthSort', (proceed) => (this.isRendering ? undefined : proceed()));
    }
    // Filters and dynamic textures have cameras too, which must go on.
    patches.wrap(phaser.Cameras.Scene2D.Camera.prototype, 'preRender', (proceed, _args, camera) =>
      this.isRendering && camera.scene?.sys.cameras.cameras.includes(camera) ? undefined : proceed(),
    );
  }

  /** What a render would do to the game's state. */
  prepare(): void {
    for (const { sys } of this.game.scene.scenes) {
      const { visible, status } = sys.settings;
      if (!visible || status < LOADING || status >= SLEEPING) continue;
      sys.displayList.depthSort();
      for (const camera of sys.cameras.cameras) {
        if (!camera.visible || camera.alpha <= 0) continue;
        camera.preRender();
        // Input picks the top object from this list.
        listVisible(sys.displayList.list as Displayed[], camera);
      }
    }
    withPrivate<SceneQueue>(this.game.scene).isProcessing = false;
  }

  /** The rest of a render, which leaves the state as it is. */
  render(): void {
    const { renderer, events, scene, loop } = this.game;
    if (!renderer) return;
    const cameras = scene.scenes.flatMap(({ sys }) => sys.cameras?.cameras ?? []);
    const emptyLists = cameras.map((camera): Patch => [camera, 'renderList', []]);
    withPatches([[this, 'isRendering', true], ...emptyLists], () => {
      renderer.preRender();
      events.emit('prerender', renderer, loop.now, loop.delta);
      scene.render(renderer);
      renderer.postRender();
      events.emit('postrender', renderer, loop.now, loop.delta);
    });
  }
}
