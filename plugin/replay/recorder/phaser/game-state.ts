import type * as Phaser from 'phaser';
import { phaser } from '../../../phaser/library.js';
import { rootIfMade } from '../../../phaser/rng/game-root.js';
import { hash } from '../../../random/hash.js';
import { isPlain } from '../format/rules-state.js';
import type { Primitive, StateReader } from '../format/state.js';
import { isTimerId } from '../page/intercepts/timers.js';
import type { Session } from '../page/session.js';
import { childrenOf, type Displayed, type SceneQueue, withPrivate } from './privates.js';
import { streamOfScene } from './scene-draws.js';
import { hasOwnSeed } from './seeds.js';

// Stored replays hold checksums of what this file shows, in this order. A change needs a new version of the format.

interface SceneSystems extends Phaser.Scenes.Systems {
  data?: Phaser.Data.DataManager;
  tweens?: Phaser.Tweens.TweenManager;
  time?: { _active: unknown[]; _pendingInsertion: unknown[] };
  matterPhysics?: Phaser.Physics.Matter.MatterPhysics;
}

const OBJECT_VALUES = [
  'x',
  'y',
  'rotation',
  'scaleX',
  'scaleY',
  'alpha',
  'depth',
  'visible',
  'active',
  'text',
  'state',
];
const CAMERA_VALUES = ['scrollX', 'scrollY', 'zoomX', 'zoomY', 'rotation'];
const DEEPEST_DATA = 4;
const MOST_VALUES = 1000;
/** What Phaser's renderers write to. */
const DRAWING_FIELD = /^_|^(dirty|tiles[A-Z]|hasPostPipeline|vertsDirty|total(Rendered|Frame)|render|frameReady)/;

function isPrimitive(value: unknown): value is Primitive {
  return typeof value === 'number' ? !isTimerId(value) : typeof value === 'string' || typeof value === 'boolean';
}

/** The plain data among an object's fields, within bounds. Getters are left alone, as they may do anything. */
function showFields(reader: StateReader, prefix: string, fields: object): void {
  let budget = 0;
  const show = (path: string, holder: object, key: string, depth: number): void => {
    const value = Object.getOwnPropertyDescriptor(holder, key)?.value;
    if (isPrimitive(value)) reader.value(path, value);
    if (depth === DEEPEST_DATA || !isPlain(value)) return;
    if (Array.isArray(value)) reader.value(`${path}.length`, value.length);
    for (const inner of Object.keys(Array.isArray(value) ? value.slice(0, MOST_VALUES) : value)) {
      if (--budget < 0) return;
      show(`${path}.${inner}`, value, inner, depth + 1);
    }
  };
  for (const key of Object.keys(fields).sort()) {
    budget = MOST_VALUES;
    show(prefix + key, fields, key, 0);
  }
}

function showPair(reader: StateReader, name: string, point: Phaser.Types.Math.Vector2Like | undefined): void {
  reader.value(`${name}.x`, point?.x);
  reader.value(`${name}.y`, point?.y);
}

function showObject(reader: StateReader, object: Displayed, isThorough: boolean): void {
  const { type, body, data, layer, alive } = object;
  // Other kinds have textures of their own, with random names.
  const texture = type === 'Sprite' || type === 'Image' ? object.texture?.key : undefined;
  reader.object(type, object.name || texture);
  for (const name of OBJECT_VALUES) {
    const value = Reflect.get(object, name);
    if (isPrimitive(value)) reader.value(name, value);
  }
  if (texture !== undefined) reader.value('frame', `${texture} ${object.frame?.name}`);
  if (data?.list) showFields(reader, 'data.', data.list);
  if (body) {
    showPair(reader, 'body.velocity', body.velocity);
    reader.value('body.enable', withPrivate<{ enable?: boolean }>(body).enable);
  }
  if (type === 'ParticleEmitter' && alive) {
    reader.value('particles', alive.length);
    const places = alive.reduce((sum, { x, y }) => sum + x + 3 * y, 0);
    reader.value('sum of the particles’ places', places);
  }
  layer?.data?.forEach?.((row, y) => {
    reader.value(`tiles of row ${y}`, hash(row.map((tile) => tile?.index ?? -1))[0]);
  });
  if (isThorough) {
    // A Container's renderer copies its children's defaults onto them.
    for (const [name, value] of Object.entries(object))
      if (isPrimitive(value) && !DRAWING_FIELD.test(name) && value !== Object.getPrototypeOf(object)[name])
        reader.value(name, value);
  }
  for (const child of childrenOf(object)) showObject(reader, child, isThorough);
}

function showScene(reader: StateReader, scene: Phaser.Scene, isThorough: boolean): void {
  const sys = withPrivate<SceneSystems>(scene.sys);
  reader.part(sys.settings.key);
  reader.object('the scene');
  reader.value('status', sys.settings.status);
  showFields(reader, '', scene);
  if (sys.data) showFields(reader, 'data.', sys.data.list);
  if (isThorough) {
    reader.value('number of tweens', sys.tweens?.tweens.length);
    reader.value('number of timers', sys.time && sys.time._active.length + sys.time._pendingInsertion.length);
  }
  for (const object of sys.displayList.list as Displayed[]) showObject(reader, object, isThorough);
  for (const body of sys.matterPhysics?.world?.getAllBodies() ?? []) {
    reader.object('Matter body', body.label);
    showPair(reader, 'position', body.position);
    showPair(reader, 'velocity', body.velocity);
    reader.value('angle', body.angle);
  }
  for (const camera of sys.cameras.cameras) {
    reader.object('Camera', camera.name);
    for (const name of CAMERA_VALUES) reader.value(name, Reflect.get(camera, name));
  }
  reader.object('Math.random');
  reader.value('position', streamOfScene(scene)?.position);
}

/** `isThorough` adds what only the guard looks at, which is no part of the format. */
export function showGame(reader: StateReader, session: Session, game: Phaser.Game, isThorough: boolean): void {
  reader.part('');
  reader.object('the registry');
  showFields(reader, '', game.registry.list);
  reader.object('Math.random');
  reader.value('position', session.turns.stream.position);
  reader.object('this.rng');
  reader.value('state', rootIfMade(game)?.snapshot().check);
  reader.object('Phaser.Math.RND');
  if (hasOwnSeed(game)) reader.value('state', phaser.Math.RND.state());
  if (isThorough) {
    reader.object('the game');
    reader.value('isPaused', game.isPaused);
    reader.value('loop.running', game.loop.running);
    reader.value('number of scenes waiting to start or stop', withPrivate<SceneQueue>(game.scene)._queue.length);
  }
  for (const scene of game.scene.scenes) showScene(reader, scene, isThorough);
}

/** The plain data in the registry. Anything else, such as a game object or a cycle, is left out. */
export function plainRegistry(game: Phaser.Game): unknown {
  const holders = new Set<object>();
  const plain = (value: unknown): unknown => {
    if (value === null || isPrimitive(value)) return value;
    if (!isPlain(value) || holders.has(value)) return undefined;
    holders.add(value);
    const copy = Array.isArray(value)
      ? value.map(plain)
      : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
    holders.delete(value);
    return copy;
  };
  return plain(game.registry.list);
}
