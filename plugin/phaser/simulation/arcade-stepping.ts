import type * as Phaser from 'phaser';
import type { Simulation } from '../../replay/simulation/simulation.js';

/** What a world keeps from one step to the next, beside its bodies. */
interface Leftovers {
  isPaused: boolean;
  timeScale: number;
  _elapsed: number;
}

/** Takes a scene's Arcade world off the frame clock, and steps it after each tick instead. */
export class ArcadeStepping {
  readonly #physics: Phaser.Physics.Arcade.ArcadePhysics;
  readonly #world: Phaser.Physics.Arcade.World;
  readonly #before: { fps: number; fixedStep: boolean; timeScale: number; followedFrames: boolean };

  constructor(scene: Phaser.Scene) {
    const { physics } = scene;
    if (!physics?.world) throw new TypeError('replay: the option arcade needs Arcade physics in this scene');
    const { world } = physics;
    this.#physics = physics;
    this.#world = world;
    const followedFrames = scene.sys.events.listeners('update').includes(world.update);
    this.#before = { fps: world.fps, fixedStep: world.fixedStep, timeScale: world.timeScale, followedFrames };
  }

  wrap<Input, State>(simulation: Simulation<Input, State>): Simulation<Input, State> {
    const world = this.#world as unknown as Leftovers;
    return (rng) => {
      Object.assign(world, { isPaused: false, timeScale: this.#before.timeScale, _elapsed: 0 });
      const rules = simulation(rng);
      return {
        tick: (input) => {
          rules.tick(input);
          this.#world.singleStep();
        },
        state: () => rules.state(),
        load: rules.load?.bind(rules),
        bookmark: () => {
          const { isPaused, timeScale, _elapsed } = world;
          return () => Object.assign(world, { isPaused, timeScale, _elapsed });
        },
        destroy: () => {
          rules.destroy?.();
          // Arcade only lets go of destroyed bodies here.
          this.#world.postUpdate();
        },
      };
    };
  }

  takeOver(tickRate: number): void {
    this.#physics.disableUpdate();
    this.#world.setFPS(tickRate);
    this.#world.fixedStep = true;
  }

  handBack(): void {
    const { fps, fixedStep, timeScale, followedFrames } = this.#before;
    this.#world.setFPS(fps);
    Object.assign(this.#world, { fixedStep, timeScale });
    if (followedFrames) this.#physics.enableUpdate();
  }
}
