import type * as Phaser from 'phaser';
import { Patches } from '../../../common/patches.js';
import { PAGE_INTERCEPTS } from '../page/intercepts/index.js';
import type { Session } from '../page/session.js';
import { GameLoop } from './game-loop.js';
import { GAME_INTERCEPTS } from './intercepts/index.js';
import { uniqueIds } from './intercepts/unique-ids.js';
import { onNextGame } from './next-game.js';
import { withPrivate } from './privates.js';
import type { GameSeeds } from './seeds.js';

/** Records what Phaser has put in a new game's config from the device, before its managers read it. */
function recordSettings({ reads }: Session, game: Phaser.Game): void {
  // Phaser types these as read-only.
  const config = withPrivate<Record<string, boolean | number>>(game.config);
  for (const name of ['inputTouch', 'loaderMaxParallelDownloads']) {
    // Neither gives the player anything that input and the network do not.
    config[name] = reads.asInput(() => reads.usually('device', `config.${name}`, [config[name]]));
  }
}

interface Owner {
  seeds: GameSeeds;
  /** `start` is tick 0: it runs the first scene up to its `preload` or `create`. */
  onReady(start: () => void): void;
  onDestroy(): void;
}

/** Takes over the page's globals at once, and the next game as it is made. */
export class Takeover {
  game: Phaser.Game | undefined;
  loop: GameLoop | undefined;
  #gamePatches: Patches = new Patches();

  constructor(
    private readonly session: Session,
    private readonly owner: Owner,
  ) {
    for (const intercept of session.interceptsOf(PAGE_INTERCEPTS)) intercept(session, session.patches);
    if (session.has('uniqueIds')) uniqueIds(session, session.patches);
    this.#awaitGame();
    this.#open('prelude');
  }

  undo(): void {
    this.session.scope.prelude = this.session.scope.afterPrelude = undefined;
    this.#gamePatches.undo();
    this.session.patches.undo();
  }

  /** The rest of the calling script is the game's, as are later script tags. */
  #open(stage: 'prelude' | 'afterPrelude'): void {
    const { scope } = this.session;
    const stream = this.session.newStream('prelude');
    const isInScriptTag = (): boolean =>
      document.currentScript !== null && !(document.currentScript as HTMLScriptElement).async;
    scope[stage] = () => stream;
    queueMicrotask(() => {
      scope[stage] &&= () => (isInScriptTag() ? stream : undefined);
    });
  }

  #awaitGame(): void {
    this.#gamePatches = new Patches();
    this.#gamePatches.onUndo(onNextGame((game, lastRandom) => this.#take(game, lastRandom)));
  }

  #take(game: Phaser.Game, lastRandom: number): void {
    const { session } = this;
    const patches = this.#gamePatches;
    this.game = game;
    recordSettings(session, game);
    this.owner.seeds.record(game, patches, lastRandom);
    session.scope.prelude = undefined;
    this.#open('afterPrelude');

    patches.wrap(game, 'boot', (proceed) => {
      this.owner.seeds.watchScenes(game, patches);
      for (const intercept of session.interceptsOf(GAME_INTERCEPTS)) intercept(session, patches, game);
      this.loop = new GameLoop(session, patches, game);
      // These two run the game's code in the middle of Phaser's.
      patches.wrap(game.config, 'preBoot', (run) => session.asGameCode(run));
      patches.wrap(game.plugins, 'createEntry', (run) => session.asGameCode(run));
      session.asBoot(proceed);
      this.loop.moveListeners();
    });
    patches.wrap(game, 'texturesReady', (proceed) => {
      session.scope.afterPrelude = undefined;
      this.owner.onReady(proceed);
    });
    patches.wrap(game, 'destroy', (proceed) => {
      proceed();
      if (game.isRunning || session.isRunning) return this.owner.onDestroy();
      // React's strict mode destroys its first game at once, and makes another.
      patches.undo();
      this.game = undefined;
      this.#awaitGame();
      return queueMicrotask(() => this.game ?? this.owner.onDestroy());
    });
  }
}
