import * as Phaser from 'phaser';

/** Arrows and Space, or a finger: hold it to walk towards it, and tap to swing. */
export class Controls {
  private readonly cursors: Phaser.Types.Input.Keyboard.CursorKeys;

  constructor(
    private readonly scene: Phaser.Scene,
    swing: () => void,
  ) {
    this.cursors = (scene.input.keyboard as Phaser.Input.Keyboard.KeyboardPlugin).createCursorKeys();
    onKey(scene, 'SPACE', swing);
    scene.input.on('pointerdown', swing);
  }

  /** Which way the player wants to go. The camera keeps the hero in the middle. */
  direction(): Phaser.Math.Vector2 {
    const { left, right, up, down } = this.cursors;
    const { activePointer: pointer } = this.scene.input;
    const { centerX, centerY } = this.scene.cameras.main;
    if (pointer.isDown) return new Phaser.Math.Vector2(pointer.x - centerX, pointer.y - centerY).normalize();
    return new Phaser.Math.Vector2(+right.isDown - +left.isDown, +down.isDown - +up.isDown).normalize();
  }
}

/** Leaves the browser's shortcuts, such as Ctrl+S, to the browser. */
export function onKey(scene: Phaser.Scene, key: string, action: () => void): void {
  scene.input.keyboard?.on(`keydown-${key}`, ({ ctrlKey, metaKey, altKey, repeat }: KeyboardEvent) => {
    if (!(ctrlKey || metaKey || altKey || repeat)) action();
  });
}
