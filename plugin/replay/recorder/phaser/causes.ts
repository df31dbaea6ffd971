import type * as Phaser from 'phaser';
import { phaser } from '../../../phaser/library.js';
import { hashText } from '../../../random/hash.js';
import type { Mismatch } from '../format/checker.js';
import type { GameReplay } from '../format/format.js';
import { nodePort } from '../page/node-port.js';
import type { Session, Unrecorded } from '../page/session.js';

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

const UNRECORDED_ADVICE: Record<Unrecorded, string> = {
  locale: "which depends on the player's language or time zone",
  address:
    "but a replay never holds the page's address. Read it in the page, and pass what the rules need through run.input",
  outside: 'whose answers a replay never holds. Pass what the rules need through run.input',
};
const UNKNOWN =
  "unless the game's code or data has changed, something came in from outside, such as a call from the page, an answer from the network, an import() without run.waitFor, a module's top-level code, or a value drawn before recordGame. Record with guard to find it";

/** A power of two and a square are exact. */
const EXACT_POWER = /[^\w.]2\s*\*\*|\*\*\s*2\b(?!\.)/g;
const COMMENTS = /\/\*.*?\*\/|[^:]\/\/[^\n]*/gs;
/** A bundle holds libraries too, so there only a power of a fraction is telling. */
const POWER_IN_SCRIPT = /\.\d+ ?\*\* ?[\w(]|[\w)] ?\*\* ?\d?\.\d/;
const ADDRESS = /\blocation\.(search|hash|href|pathname)\b(?!\s*=[^=])/;
const AWAITED_IMPORT = /waitFor\(\s*import\(/g;

/** Their classes, and the methods of those that were given as plain objects. */
function sourceOfScenes(game: Phaser.Game): string {
  const ownMethods = (scene: object): unknown[] => Object.values(scene).filter((value) => typeof value === 'function');
  const classOf = (scene: object): unknown => (scene.constructor === phaser.Scene ? '' : scene.constructor);
  return game.scene.scenes
    .flatMap((scene) => [classOf(scene), ...ownMethods(scene)])
    .join('\n')
    .replace(COMMENTS, '');
}

function causeOfPower(): string {
  // biome-ignore lint/style/useExponentiationOperator: this shows what the game's minifier does to the call.
  const isRewritten = String((exponent: number) => Math.pow(1.5, exponent)).includes('*');
  return isRewritten
    ? "the build uses **, which engines round differently, and its minifier writes Math.pow as ** too. In Vite, set build.rolldownOptions.output.minify to { compress: { target: 'es2015' } }, and write Math.pow"
    : 'the game uses **, which engines round differently. Write Math.pow';
}

function differsByRounding({ recorded, played }: Mismatch): boolean {
  return recorded !== played && Math.abs(Number(recorded) / Number(played) - 1) < 1e-12;
}

function unawaitedImports(session: Session, source: string): string | undefined {
  const imports = nodePort()?.imports?.();
  const advice = 'which arrives when the network pleases. Wrap it in run.waitFor';
  if (imports && imports.length > session.waitForCalls)
    return `the game loaded ${imports.join(', ')} by import(), ${advice}`;
  return !imports && /\bimport\(/.test(source.replace(AWAITED_IMPORT, ''))
    ? `a scene calls import(), ${advice}`
    : undefined;
}

/** What this game has done, or has in its source, that a replay cannot repeat. */
export function suspicionsOf(session: Session, game: Phaser.Game): string[] {
  const source = sourceOfScenes(game);
  const unrecorded = new Map(session.unrecorded);
  const [address] = ADDRESS.exec(source) ?? [];
  if (address) unrecorded.set('address', new Set([address]));
  const showOnly = session.hasState ? 'Let no rule depend on it' : 'To only show it, give recordGame a state function';
  const calls = Array.from(unrecorded, ([kind, names]) => {
    const suspicion = `the game used ${[...names].join(', ')}, ${UNRECORDED_ADVICE[kind]}`;
    return kind === 'locale' ? `${suspicion}. ${showOnly}` : suspicion;
  });
  const hasPower =
    source.replace(EXACT_POWER, '').includes('**') ||
    nodePort()
      ?.scripts?.()
      .some((text) => POWER_IN_SCRIPT.test(text));
  const suspicions = [
    unawaitedImports(session, source),
    session.privacy.suspicion,
    ...calls,
    hasPower && causeOfPower(),
  ];
  return suspicions.filter((each) => typeof each === 'string');
}

function changesSince(session: Session, build: string): string[] {
  const replay = session.replay as GameReplay;
  const ifMeant = 'If a rule was meant to change, change gameVersion';
  const changes: string[] = [];
  if (replay.phaser !== phaser.VERSION)
    changes.push(
      `another build. It was recorded on Phaser ${replay.phaser.slice(0, 20)}, and this is ${phaser.VERSION}`,
    );
  if (session.changedFiles.size > 0)
    changes.push(`${[...session.changedFiles].slice(0, 5).join(', ')} changed since the recording. ${ifMeant}`);
  if (replay.phaser === phaser.VERSION && replay.build !== undefined && replay.build !== build) {
    const advice = session.hasState
      ? ifMeant
      : 'Without state, a change of visuals breaks a replay too: give recordGame a state function';
    changes.push(
      `another build, as the game's code, or a file that it imports, has changed since the recording. ${advice}`,
    );
  }
  return changes;
}

/** What a developer should look at, likeliest first, when the replay has parted from this build. */
export function likeliestCause(session: Session, game: Phaser.Game, build: string, mismatch: Mismatch): string {
  const inNode = nodePort()
    ?.likeliestCause?.()
    ?.replace(/^Likeliest cause: /, '');
  const findings = [
    ...(differsByRounding(mismatch) ? [causeOfPower()] : []),
    ...changesSince(session, build),
    ...(inNode ? [inNode] : []),
  ];
  const causes = new Set([...findings, ...suspicionsOf(session, game)]);
  if (causes.size === 0) return `Likeliest cause: ${UNKNOWN}`;
  if (findings.length === 0) causes.add('something came in from outside the game');
  return `Likeliest cause: ${[...causes].join('. Or else: ')}`;
}
