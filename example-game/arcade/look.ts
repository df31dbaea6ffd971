import * as Phaser from 'phaser';

export const WIDTH = 540;
export const HEIGHT = 720;

export const COLOURS = {
  ship: 0x6ee7ff,
  dart: 0xff5c8a,
  weaver: 0xb388ff,
  hulk: 0xff9f43,
  star: 0xffe066,
  spread: 0x5cffb0,
  bomb: 0xffffff,
  heart: 0xff4d6d,
};

/** Each outline is a list of x and y, around the middle of its texture. */
const OUTLINES: Record<keyof typeof COLOURS, number[]> = {
  ship: [0, -22, 7, -4, 20, 14, 6, 10, 0, 16, -6, 10, -20, 14, -7, -4],
  dart: [0, 18, 16, -14, 0, -6, -16, -14],
  weaver: [0, 16, 8, 4, 22, 10, 14, -12, 0, -6, -14, -12, -22, 10, -8, 4],
  hulk: [0, 32, 14, 18, 32, 20, 32, -12, 14, -28, -14, -28, -32, -12, -32, 20, -14, 18],
  star: [0, -11, 3, -4, 11, -3, 5, 2, 7, 10, 0, 6, -7, 10, -5, 2, -11, -3, -3, -4],
  spread: [0, 14, 15, -8, 5, -3, 0, -15, -5, -3, -15, -8],
  bomb: [0, -16, 4, -4, 16, 0, 4, 4, 0, 16, -4, 4, -16, 0, -4, -4],
  heart: [0, 13, 13, -1, 12, -9, 6, -12, 0, -6, -6, -12, -12, -9, -13, -1],
};

/** Draws every texture, so that the game needs no image files. */
export function paintTextures(scene: Phaser.Scene): void {
  const pen = scene.make.graphics({}, false);
  for (const [key, colour] of Object.entries(COLOURS)) {
    const outline = OUTLINES[key as keyof typeof COLOURS];
    const middle = Math.max(...outline.map(Math.abs)) + 6;
    const points = new Phaser.Geom.Polygon(outline.map((offset) => middle + offset)).points as Phaser.Math.Vector2[];
    pen.clear().lineStyle(8, colour, 0.18).strokePoints(points, true, true);
    pen.fillStyle(colour, 0.45).fillPoints(points, true);
    pen
      .lineStyle(2, colour)
      .strokePoints(points, true, true)
      .generateTexture(key, 2 * middle, 2 * middle);
  }
  pen.clear().fillStyle(0xffffff).fillCircle(4, 4, 4).generateTexture('spark', 8, 8);
  pen.clear().fillStyle(0xc9f7ff).fillRoundedRect(0, 0, 4, 18, 2).generateTexture('shot', 4, 18);
  pen.destroy();
}

export function addStarfield(scene: Phaser.Scene): void {
  scene.add.particles(0, -10, 'spark', {
    x: { min: 0, max: WIDTH },
    speedY: { min: 90, max: 300 },
    scale: { min: 0.12, max: 0.4 },
    alpha: { min: 0.2, max: 0.8 },
    lifespan: 8000,
    frequency: 70,
    advance: 8000,
  });
}

export function addText(
  scene: Phaser.Scene,
  y: number,
  text: string,
  size: number,
  color = '#a9b4e0',
): Phaser.GameObjects.Text {
  const style = { fontFamily: 'system-ui, sans-serif', fontSize: size, fontStyle: 'bold', color, align: 'center' };
  return scene.add
    .text(WIDTH / 2, y, text, style)
    .setOrigin(0.5)
    .setDepth(1);
}

export function promptToPlay(scene: Phaser.Scene, text: string): void {
  scene.tweens.add({
    targets: addText(scene, 560, text, 24, '#ffffff'),
    alpha: 0.3,
    duration: 600,
    yoyo: true,
    repeat: -1,
  });
  scene.input.once('pointerdown', () => scene.scene.start('Play'));
  scene.input.keyboard?.once('keydown-SPACE', () => scene.scene.start('Play'));
}
