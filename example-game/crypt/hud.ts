import * as Phaser from 'phaser';
import { onKey } from './controls.js';
import type { Crypt } from './crypt.js';
import { hasSave, readSave, savedFloor, writeSave } from './saves.js';

const STYLE = { fontFamily: 'monospace', fontSize: 20, backgroundColor: '#1a1720cc', padding: { x: 8, y: 6 } };

/** The status line, the messages, and saving. It is a scene of its own, so the crypt's camera does not zoom it. */
export class Hud extends Phaser.Scene {
  crypt!: Crypt;
  status!: Phaser.GameObjects.Text;
  message!: Phaser.GameObjects.Text;
  /** A save from another game is replaced only when the player asks twice. */
  mayReplaceSave = false;

  create(): void {
    const { width, height } = this.scale;
    this.crypt = this.scene.get('Crypt') as Crypt;
    this.crypt.events.on('died', () => {
      this.say('The rats have won. A new game begins.');
      this.mayReplaceSave = false;
    });
    this.status = this.add.text(0, 0, '', STYLE);
    this.message = this.add.text(width / 2, height - 70, '', { ...STYLE, align: 'center' }).setOrigin(0.5, 1);
    this.message.setWordWrapWidth(width - 40);
    this.addButton(width - 120, 'Save', () => this.saveGame());
    this.addButton(width, 'Load', () => this.loadGame());

    const floor = savedFloor();
    if (floor) this.say(`Press L to go on from your save on floor ${floor}.`);
    else this.say('Arrows walk and Space swings. Or hold the screen to walk, and tap to swing.');
  }

  override update(): void {
    const { floor, heart, gold, gem, used } = this.crypt.progress;
    const goal = used.includes('key') ? 'Find the gate and the stairs' : 'Find the key';
    this.status.text = `Floor ${floor}  ♥ ${heart}  Gold ${gold}  Gems ${gem}\n${goal}`;
  }

  /** Its first letter is its key. */
  addButton(right: number, label: string, action: () => void): void {
    const style = { ...STYLE, padding: { x: 12, y: 18 } };
    this.add
      .text(right, 0, `(${label[0]})${label.slice(1)}`, style)
      .setOrigin(1, 0)
      .setInteractive()
      .on('pointerdown', action);
    onKey(this, label[0], action);
  }

  say(text: string): void {
    this.tweens.killTweensOf(this.message);
    this.tweens.add({ targets: this.message.setText(text).setAlpha(1), alpha: 0, delay: 6000, duration: 500 });
  }

  saveGame(): void {
    const isInTheWay = !this.mayReplaceSave && hasSave();
    this.say(
      isInTheWay ? 'There is a saved game. Load it, or save again to replace it.' : writeSave(this.crypt.save()),
    );
    this.mayReplaceSave = true;
  }

  loadGame(): void {
    const { save, line } = readSave(this.cache.rooms.get('crypt'));
    this.say(line);
    if (!save) return;
    this.crypt.scene.restart(save);
    this.mayReplaceSave = true;
  }
}
