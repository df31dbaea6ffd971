import * as Phaser from 'phaser';
import { onKey } from './controls.js';
import type { Crypt } from './crypt.js';
import { newGame } from './progress.js';
import { hasSave, readSave, savedFloor, writeSave } from './saves.js';

const STYLE = { fontFamily: 'monospace', fontSize: 16, backgroundColor: '#1a1720cc', padding: { x: 8, y: 6 } };
const MESSAGE_MS = 6000;

/** The status line, the messages, and saving. It is a scene of its own, so the crypt's camera does not zoom it. */
export class Hud extends Phaser.Scene {
  crypt!: Crypt;
  status!: Phaser.GameObjects.Text;
  message!: Phaser.GameObjects.Text;
  buttons: Phaser.GameObjects.Text[] = [];
  /** Whether the save, if there is one, is of this game. */
  ownsSave = false;
  /** The progress that a load would not lose. */
  kept = JSON.stringify(newGame());

  create(): void {
    this.crypt = this.scene.get('Crypt') as Crypt;
    this.crypt.events.on('news', (text: string) => this.say(text));
    this.crypt.events.on('died', () => {
      this.say('The rats have won. A new game begins.');
      [this.ownsSave, this.kept] = [false, JSON.stringify(newGame())];
    });
    this.status = this.add.text(0, 0, '', STYLE);
    this.message = this.add.text(0, 0, '', { ...STYLE, align: 'center' }).setOrigin(0.5, 1);
    this.buttons = [this.addButton('Save', () => this.saveGame()), this.addButton('Load', () => this.loadGame())];
    this.scale.on('resize', () => this.arrange());
    this.arrange();

    const floor = savedFloor();
    if (floor) this.say(`Press L to go on from your save on floor ${floor}.`);
    else this.say('Arrows walk and Space swings. Or hold the screen to walk, and tap to swing.');
  }

  override update(): void {
    const { floor, heart, gold, gem, used } = this.crypt.progress;
    const goal = used.includes('key') ? 'Find the gate and stairs' : 'Find the key';
    this.status.text = `Floor ${floor}  ♥ ${heart}\nGold ${gold}  Gems ${gem}\n${goal}`;
  }

  arrange(): void {
    const { width, height } = this.scale;
    this.message.setPosition(width / 2, height - 70).setWordWrapWidth(width - 40);
    for (const [i, button] of this.buttons.entries()) button.setPosition(width, 36 + 60 * i);
  }

  /** Its first letter is its key. */
  addButton(label: string, action: () => void): Phaser.GameObjects.Text {
    const style = { ...STYLE, backgroundColor: '#463f69cc', padding: { x: 14, y: 16 } };
    onKey(this, label[0], action);
    return this.add
      .text(0, 0, `(${label[0]})${label.slice(1)}`, style)
      .setOrigin(1, 0)
      .setInteractive()
      .on('pointerdown', action);
  }

  say(text: string): void {
    this.tweens.killTweensOf(this.message);
    this.tweens.add({ targets: this.message.setText(text).setAlpha(1), alpha: 0, delay: MESSAGE_MS, duration: 500 });
  }

  /** Shows a warning. The player goes ahead by pressing again while it is still on show. */
  isHeeded(warning: string): boolean {
    if (this.message.text === warning && this.message.alpha > 0) return true;
    this.say(warning);
    return false;
  }

  saveGame(): void {
    const isInTheWay = !this.ownsSave && hasSave();
    if (isInTheWay && !this.isHeeded('There is a saved game. Load it, or save again to replace it.')) return;
    if (writeSave(this.crypt.save())) {
      [this.ownsSave, this.kept] = [true, JSON.stringify(this.crypt.progress)];
      this.say('Saved.');
    } else this.say("The game could not be saved: the browser's storage is full or turned off.");
  }

  loadGame(): void {
    const wouldLose = JSON.stringify(this.crypt.progress) !== this.kept && hasSave();
    if (wouldLose && !this.isHeeded('This game is not saved. Load again to give it up.')) return;
    const { save, line } = readSave(this.cache.rooms.get('crypt'));
    this.say(line);
    if (!save) return;
    this.crypt.scene.restart(save);
    [this.ownsSave, this.kept] = [true, JSON.stringify({ ...newGame(), ...save.progress })];
  }
}
