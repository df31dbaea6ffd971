import type * as Phaser from 'phaser';
import { phaser } from '../../phaser/library.js';
import { hashText } from '../../random/hash.js';
import type { GameReplay } from '../format/format.js';
import { nodePort } from '../page/node-port.js';

const SCENE_CODE = ['constructor', 'init', 'preload', 'create', 'update'];

/** The names of the page's own scripts so far, into which a bundler hashes their contents. */
export function scriptNames(): string {
  const scripts = [...document.scripts];
  const current = document.currentScript as HTMLScriptElement | null;
  // A browser has not yet seen those after a blocking script, but Node has.
  const isBlocking = current?.isConnected && !current.defer && !current.hasAttribute('async');
  return scripts
    .slice(0, isBlocking ? scripts.indexOf(current) + 1 : undefined)
    .flatMap(({ src }) => (src.startsWith(`${location.origin}/`) ? src.split('?')[0].split('/').slice(-1) : []))
    .join();
}

/** Tells one build from another, as far as a page can: by its scripts' names and its scenes' source. */
export function buildOf(game: Phaser.Game, scripts: string): string {
  const code = game.scene.scenes.flatMap((scene) => SCENE_CODE.map((name) => Reflect.get(scene, name)));
  return (hashText(scripts + code.join())[0] >>> 0).toString(36);
}

/** What a developer should look at first, when `replay` has parted from this build. */
export function likeliestCause(replay: GameReplay, build: string): string {
  const hasState = replay.checked === 'state';
  const causeInNode = nodePort()?.likeliestCause?.();
  const ifMeant = hasState
    ? 'If a rule was meant to change, change gameVersion'
    : 'Without state, a change of looks breaks a replay too: give recordGame a state function';
  if (replay.phaser !== phaser.VERSION)
    return `Likeliest cause: another build. It was recorded on Phaser ${replay.phaser.slice(0, 20)}, and this is ${phaser.VERSION}`;
  if (replay.build !== undefined && replay.build !== build)
    return `Likeliest cause: another build, as the game's code has changed since the recording. ${ifMeant}`;
  if (causeInNode) return causeInNode;
  return `Likeliest cause, unless the game's code or data has changed: something came in from outside, such as a call from the page, an answer from the network, an import() without run.waitFor, a module's top-level code, or a value drawn before recordGame. Record with guard to find it`;
}
