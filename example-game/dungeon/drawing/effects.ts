import * as Phaser from 'phaser';
import { capture, type Point, type Rng } from 'phaser-twister';
import { ITEMS } from '../rules/items.js';
import type { GameEvent } from '../rules/state.js';
import { RARITY_COLOURS, TILE } from './textures.js';

const TEXT_STYLE = { fontFamily: 'monospace', fontStyle: 'bold', fontSize: 28, stroke: '#0c0a16', strokeThickness: 7 };

const LOCK_WORDS = { key: 'a key!', locked: 'locked', unlock: 'unlocked' };

/** Sparks and floating numbers. They draw from a stream of their own, so the rules cannot tell whether they are on. */
export class Effects {
  private readonly rng: Rng;
  private readonly sparks: Phaser.GameObjects.Particles.ParticleEmitter;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly depth: number,
  ) {
    this.rng = scene.rng.stream('effects');
    const config = {
      emitting: false,
      lifespan: 450,
      speed: { min: 15, max: 60 },
      gravityY: 70,
      scale: { start: 1, end: 0 },
    };
    this.sparks = scene.add.particles(0, 0, 'spark', config).setDepth(depth);
  }

  show(events: readonly GameEvent[]): void {
    let pickups = 0;
    for (const event of events) {
      if (event.type === 'hit') {
        const colour = event.onHero ? '#ff5d6c' : event.isCritical ? '#ffd166' : '#ffffff';
        this.burst(event, colour, 6);
        this.float(event, `${event.damage}${event.isCritical ? '!' : ''}`, colour, 0);
        if (event.onHero) this.scene.cameras.main.shake(90, 0.0006);
      } else if (event.type === 'pickup') {
        const colour = RARITY_COLOURS[ITEMS[event.item].rarity];
        this.burst(event, colour, 12);
        this.float(event, `+${event.count} ${event.item}`, colour, ++pickups);
      } else if (event.type === 'heal') {
        this.burst(event, '#7fdc6a', 14);
        this.float(event, `+${event.amount}`, '#7fdc6a', 0);
      } else if (event.type === 'kill') {
        this.burst(event, '#c3ccdd', 18);
      } else if (event.type === 'descend') {
        this.scene.cameras.main.fadeIn(350, 12, 10, 22);
      } else {
        this.float(event, LOCK_WORDS[event.type], '#ffd166', 1);
      }
    }
  }

  private burst({ x, y }: Point, colour: string, count: number): void {
    this.sparks.setParticleTint(Phaser.Display.Color.HexStringToColor(colour).color);
    capture(this.rng, () => this.sparks.explode(count, (x + 0.5) * TILE, (y + 0.5) * TILE));
  }

  private float({ x, y }: Point, words: string, color: string, line: number): void {
    const text = this.scene.add.text(this.rng.jitter((x + 0.5) * TILE, line > 0 ? 0 : 4), y * TILE - 7 * line, words, {
      ...TEXT_STYLE,
      color,
    });
    text.setOrigin(0.5).setScale(0.22).setDepth(this.depth).texture.setFilter(Phaser.Textures.FilterMode.LINEAR);
    const duration = line > 0 ? 1400 : 700;
    this.scene.tweens.add({
      targets: text,
      y: text.y - 10,
      alpha: { value: 0, ease: 'Quint.In' },
      duration,
      onComplete: () => text.destroy(),
    });
  }
}
