import * as Phaser from 'phaser';

/** Arrows and Space, or a finger: hold it to walk towards it, and tap to swing. */
export class Controls {
  private readonly cursors: Phaser.Types.Input.Keyboard.CursorKeys;
  /** The first finger to come down, unless that was on a button. */
  private walker: Phaser.Input.Pointer | undefined;

  constructor(
    private readonly scene: Phaser.Scene,
    swing: () => void,
  ) {
    this.cursors = (scene.input.keyboard as Phaser.Input.Keyboard.KeyboardPlugin).createCursorKeys();
    onKey(scene, 'SPACE', swing);
    if (!scene.input.pointer2) scene.input.addPointer();
    const follow = (pointer: Phaser.Input.Pointer): void => {
      if (pointer.isDown) this.walker ??= pointer;
    };
    // A finger that is held on the stairs is known to the next floor only once it moves.
    scene.input.on('pointerdown', swing).on('pointerdown', follow).on('pointermove', follow);
  }

  /** Which way the player wants to go. The camera keeps the hero in the middle. */
  direction(): Phaser.Math.Vector2 {
    const { left, right, up, down } = this.cursors;
    const { centerX, centerY } = this.scene.cameras.main;
    if (!this.walker?.isDown) this.walker = undefined;
    if (this.walker) return new Phaser.Math.Vector2(this.walker.x - centerX, this.walker.y - centerY).normalize();
    return new Phaser.Math.Vector2(+right.isDown - +left.isDown, +down.isDown - +up.isDown).normalize();
  }
}

/** Leaves the browser's shortcuts, such as Ctrl+S, to the browser. */
export function onKey(scene: Phaser.Scene, key: string, action: () => void): void {
  scene.input.keyboard?.on(`keydown-${key}`, ({ ctrlKey, metaKey, altKey, repeat }: KeyboardEvent) => {
    if (!(ctrlKey || metaKey || altKey || repeat)) action();
  });
}
