// Runs in the crypt's page for `npm run pictures`, and renders the pictures of docs/rooms.md.

import * as Phaser from 'phaser';
import { LevelPlugin, Rng, stitchRooms } from 'phaser-twister';

const ROOM = 'bend';
const CLASS_OF_TILE = { 26: 'rat', 29: 'key' };
const ZOOM = 3;
const LABEL = { fontFamily: 'sans-serif', fontSize: 6, resolution: ZOOM, backgroundColor: '#000000cc', padding: 1 };

/** One map with its objects and their classes, as the editor shows it. */
function showRoom(scene) {
  const map = scene.cache.xml.get(ROOM);
  const numberOf = (element, name) => Number(element.getAttribute(name));
  const tileAt = (x, y, gid) => {
    const firstThing = numberOf(map.querySelectorAll('tileset')[1], 'firstgid');
    const [key, frame] = gid < firstThing ? ['walls', gid - 1] : ['sprites', gid - firstThing];
    if (gid > 0) scene.add.image(x, y, key, frame).setOrigin(0);
  };
  for (const layer of map.querySelectorAll('layer')) {
    const width = numberOf(layer, 'width');
    for (const [i, gid] of layer.textContent.split(',').entries())
      tileAt(16 * (i % width), 16 * Math.floor(i / width), Number(gid));
  }
  for (const object of map.querySelectorAll('object')) {
    const [x, y, width, height, gid] = ['x', 'y', 'width', 'height', 'gid'].map((name) => numberOf(object, name));
    // A tile object is placed by its bottom edge.
    const top = gid ? y - height : y;
    tileAt(x, top, gid);
    scene.add.rectangle(x, top, width, height).setOrigin(0).setStrokeStyle(1, 0xffd166);
    scene.add.text(x + width / 2, top - 1, object.getAttribute('type') ?? CLASS_OF_TILE[gid], LABEL).setOrigin(0.5, 1);
  }
  scene.cameras.main.setZoom(ZOOM).centerOn(96, 68);
}

function showLevels(scene) {
  ['fox', 'owl', 'elk', 'bat'].forEach((seed, i) => {
    const level = stitchRooms(new Rng(seed), scene.cache.rooms.get('crypt'), { rooms: 10, halls: { max: 2 } });
    const before = new Set(scene.children.list);
    scene.add.level(level);
    const scale = Math.min(430 / level.width, 330 / level.height);
    const [x, y] = [225 + 450 * (i % 2) - (scale * level.width) / 2, 175 + 350 * (i >> 1) - (scale * level.height) / 2];
    for (const layer of scene.children.list)
      if (!before.has(layer))
        layer
          .setScale(scale / 16)
          .setPosition(x, y)
          .setSkipCull(true);
  });
}

function preload() {
  this.load.rooms('crypt', 'rooms/crypt.world').xml(ROOM, `rooms/${ROOM}.tmx`);
  this.load
    .spritesheet('walls', 'rooms/stone.png', { frameWidth: 16 })
    .spritesheet('sprites', 'sprites.png', { frameWidth: 16 });
}

/** Gives the picture as PNG, in base 64. */
function pictureOf(show, width, height, pixelArt) {
  const plugins = { scene: [{ key: 'LevelPlugin', plugin: LevelPlugin }] };
  return new Promise((resolve) => {
    function create() {
      show(this);
      this.game.renderer.snapshot(({ src }) => resolve(src.split(',')[1]));
    }
    new Phaser.Game({
      type: Phaser.CANVAS,
      width,
      height,
      pixelArt,
      backgroundColor: '#1a1720',
      plugins,
      scene: { preload, create },
    });
  });
}

export const roomPictures = async () => [
  ['room', await pictureOf(showRoom, 660, 510, true)],
  ['stitched', await pictureOf(showLevels, 900, 700, true)],
];
