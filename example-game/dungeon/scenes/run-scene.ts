import * as Phaser from 'phaser';
import type { LootTables, Rng } from 'phaser-twister';
import { DungeonView } from '../drawing/dungeon-view.js';
import { byId } from '../page/elements.js';
import { logPickups, showStatus } from '../page/hud.js';
import type { State } from '../rules/state.js';

/** Shows a run, whether it is being played or watched. */
export abstract class RunScene extends Phaser.Scene {
  abstract run: { state(): State; readonly rng: Rng };
  private view!: DungeonView;

  protected get tables(): LootTables {
    return this.cache.loot.get('dungeon');
  }

  protected createView(): void {
    this.view = new DungeonView(this, byId('minimap'));
    this.replay.on('tick', () => {
      logPickups(this.run.state());
      if (byId<HTMLInputElement>('effects').checked) this.view.react(this.run.state());
    });
  }

  protected drawRun(): void {
    const state = this.run.state();
    this.view.draw(state, this.run.rng, this.replay.alpha);
    showStatus(state, this.run.rng, this.tables);
  }
}
