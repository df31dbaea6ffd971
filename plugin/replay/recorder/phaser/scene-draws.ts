import type * as Phaser from 'phaser';
import { phaser } from '../../../phaser/library.js';
import { isAboutToEnd, isAlive } from '../../../phaser/rng/scene-life-cycle.js';
import { bookmarkAt } from '../../../random/engine/word-stream.js';
import { Rng } from '../../../random/rng.js';
import type { Counters } from '../../../random/stream.js';
import type { Session } from '../page/session.js';

/** The table of the root's snapshot that holds the state of `Math.random`, and the names in it. Saves hold all these. */
export const DRAWS = 'Math.random';
const OF_GAME = 'position';
const STARTS = 'starts of ';
const POSITION = 'position in ';

const streams: WeakMap<object, Rng> = /* @__PURE__ */ new WeakMap();
const drawsOfGames: WeakMap<Phaser.Game, SceneDraws> = /* @__PURE__ */ new WeakMap();

export const streamOfScene = (scene: object): Rng | undefined => streams.get(scene);
export const drawsOf = (game: Phaser.Game): SceneDraws | undefined => drawsOfGames.get(game);
export const positionName = (key: string): string => POSITION + key;

const keyOf = (scene: Phaser.Scene): string => scene.sys.settings.key;
const isStarting = (scene: Phaser.Scene): boolean =>
  isAlive(scene) && scene.sys.settings.status <= phaser.Scenes.CREATING;

function skipTo(stream: Rng, position: number = 0): void {
  if (position > stream.position) Rng.streamOf('restore', stream).seek(bookmarkAt(position));
}

function countersUnder(prefix: string, counters: Counters): Counters {
  const own = [...counters].filter(([name]) => name.startsWith(prefix));
  return new Map(own.map(([name, count]) => [name.slice(prefix.length), count]));
}

/** The streams behind `Math.random`. Each start of a scene has its own, so a level does not depend on what was drawn before it. */
export class SceneDraws {
  readonly #hasCreated: WeakSet<Phaser.Scene> = new WeakSet();
  #starts: Counters = new Map();
  /** Where each scene that was alive in a loaded save goes on. That holds until the scene has run a frame. */
  #resumeAt: Counters = new Map();

  constructor(
    private readonly session: Session,
    private readonly game: Phaser.Game,
  ) {
    drawsOfGames.set(game, this);
  }

  startsOf(scene: Phaser.Scene): number {
    return this.#starts.get(keyOf(scene)) ?? 0;
  }

  start(scene: Phaser.Scene): void {
    if (!this.#resumeAt.has(keyOf(scene))) this.#starts.set(keyOf(scene), this.startsOf(scene) + 1);
    this.#hasCreated.delete(scene);
    streams.set(scene, this.session.newStream('loading', keyOf(scene), this.startsOf(scene)));
  }

  /** A loading screen draws for as long as the network takes, so `create` begins afresh. After a load it repeats itself. */
  create(scene: Phaser.Scene, proceed: () => unknown): void {
    const stream = this.session.newStream('scene', keyOf(scene), this.startsOf(scene));
    streams.set(scene, stream);
    this.#hasCreated.add(scene);
    proceed();
    skipTo(stream, this.#resumeAt.get(keyOf(scene)));
  }

  save(): Counters {
    const positions = new Map(this.#resumeAt);
    for (const scene of this.game.scene.scenes.filter(isAlive)) {
      const position = (this.#hasCreated.has(scene) && streams.get(scene)?.position) || 0;
      positions.set(keyOf(scene), Math.max(position, positions.get(keyOf(scene)) ?? 0));
    }
    return new Map([
      [OF_GAME, this.session.turns.stream.position],
      ...Array.from(this.#starts, ([key, starts]) => [STARTS + key, starts] as const),
      ...Array.from(positions, ([key, position]) => [positionName(key), position] as const),
    ]);
  }

  /** With no counters, all is as if the run had begun with this seed. */
  restore(counters: Counters | undefined): void {
    const { session } = this;
    this.#starts = countersUnder(STARTS, counters ?? new Map());
    this.#resumeAt = countersUnder(POSITION, counters ?? new Map());
    skipTo(session.turns.stream, counters?.get(OF_GAME));
    for (const scene of this.game.scene.scenes) {
      const [key, stream] = [keyOf(scene), streams.get(scene)];
      // A scene that loads as it starts has had its start counted, and that count has just gone.
      if (counters && isStarting(scene) && !this.#resumeAt.has(key)) this.#starts.set(key, this.startsOf(scene) + 1);
      if (stream) session.restart(stream, 'scene', key, this.startsOf(scene));
      if (stream && !isStarting(scene)) skipTo(stream, this.#resumeAt.get(key));
    }
    if (this.#resumeAt.size > 0) session.beforeTick.add(this.#endResumes);
  }

  readonly #endResumes = (): [] => {
    for (const scene of this.game.scene.getScenes(true)) if (!isAboutToEnd(scene)) this.#resumeAt.delete(keyOf(scene));
    if (this.#resumeAt.size === 0) this.session.beforeTick.delete(this.#endResumes);
    return [];
  };
}
