import type * as Phaser from 'phaser';
import type { Patches } from '../../../common/patches.js';
import { makePageReadOnly } from '../page/read-only/index.js';
import type { Session } from '../page/session.js';

/** Keeps the page read-only during playback. It outlasts a run that the replayed game ends, as that game may go on. */
export class ViewerProtection {
  readonly #patches: Patches = makePageReadOnly();
  #game: Phaser.Game | undefined;
  #isInStep = false;

  constructor(private readonly session: Session) {}

  /** Whether the code that is running is the page's, and so may end the protection. */
  get isPagesCall(): boolean {
    return this.session.scope.current === undefined && !this.#isInStep;
  }

  /** After the game's start. Once the run is over, Phaser's own loop steps it, and nothing else hears it destroyed. */
  follow(game: Phaser.Game, onDestroy: () => void): void {
    this.#game = game;
    this.#patches.wrap(game.loop, 'callback', (proceed) => {
      this.#isInStep = true;
      try {
        proceed();
      } finally {
        this.#isInStep = false;
      }
    });
    this.#patches.wrap(game, 'destroy', (proceed) => {
      proceed();
      onDestroy();
    });
  }

  end(): void {
    this.#patches.undo();
    const game = this.#game;
    this.#game = undefined;
    if (game && Reflect.get(game, 'pendingDestroy')) protectDestruction(game);
  }
}

/** Phaser destroys a game in its next step, and games save as their scenes end. */
function protectDestruction(game: Phaser.Game): void {
  const runDestroy = Reflect.get(game, 'runDestroy');
  Reflect.set(game, 'runDestroy', () => {
    const patches = makePageReadOnly();
    try {
      runDestroy.call(game);
    } finally {
      patches.undo();
    }
  });
}
