// Runs in the browser. Shows each room in a level, and counts the pixels that differ from Tiled's picture of it.

const SIDE = 56;

function pixelsOf(draw) {
  const context = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE }).getContext('2d');
  context.imageSmoothingEnabled = false;
  draw(context);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

function differingPixels(screen, expected, room) {
  const shown = pixelsOf((context) => context.drawImage(screen, -8 * room.x, -8 * room.y));
  const wanted = pixelsOf((context) => {
    context.translate(SIDE / 2, SIDE / 2);
    context.rotate((room.angle * Math.PI) / 180);
    context.scale(room.flipX ? -1 : 1, room.flipY ? -1 : 1);
    context.drawImage(expected, -SIDE / 2, -SIDE / 2);
  });
  const repainted = room.doors.map(({ cells: [{ x, y }] }) => `${[x - room.x, y - room.y]}`);
  let count = 0;
  for (let i = 0; i < SIDE * SIDE; i++) {
    const isDoor = repainted.includes(`${[(i % SIDE) >> 3, Math.floor(i / SIDE) >> 3]}`);
    if (!isDoor && [0, 1, 2].some((channel) => Math.abs(shown[4 * i + channel] - wanted[4 * i + channel]) > 4)) count++;
  }
  return count;
}

async function compare(scene, number, options) {
  scene.load.rooms({ key: `${number}`, url: `${number}.tmj`, ...options }).image(`tiled ${number}`, `${number}.png`);
  await new Promise((resolve) => scene.load.once('complete', resolve).start());
  const bounds = { rooms: options ? 30 : 3, width: 70, height: 70 };
  const level = PhaserTwister.stitchRooms(new PhaserTwister.Rng(1), scene.cache.rooms.get(`${number}`), bounds);
  const { map } = scene.add.level(level);
  const sprites = map.createFromObjects('things', {});
  const screen = await new Promise((resolve) => scene.renderer.snapshot(resolve));
  for (const each of [map, ...sprites]) each.destroy();
  const expected = scene.textures.get(`tiled ${number}`).getSourceImage();
  return scene.children.length + level.rooms.reduce((sum, room) => sum + differingPixels(screen, expected, room), 0);
}

globalThis.compareAll = async (renderer, rooms) => {
  const plugins = { scene: [{ key: 'LevelPlugin', plugin: PhaserTwister.LevelPlugin }] };
  const scene = await new Promise((resolve) => {
    function create() {
      resolve(this);
    }
    new Phaser.Game({
      type: Phaser[renderer],
      width: 560,
      height: 560,
      antialias: false,
      roundPixels: false,
      plugins,
      scene: { create },
    });
  });
  const counts = {};
  for (const [number, [name, { options }]] of rooms.entries()) counts[name] = await compare(scene, number, options);
  return counts;
};
