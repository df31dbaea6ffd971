import type * as Phaser from 'phaser';
import { badArgument, checkOptions } from '../../common/arguments.js';
import type { LootContext } from '../../loot/rules/definition.js';
import type { Rng } from '../../random/rng.js';
import { button, CONTROL, element, keepFromGame, row } from '../dom.js';
import { gameRoot } from '../rng/game-root.js';
import { chartables, type InspectedTables, oddsChart } from './odds-chart.js';
import { stateControls } from './state-controls.js';
import { StreamTree } from './stream-tree.js';

export interface InspectOptions {
  /** The streams to show, or a function that gives the current ones; the game's by default. */
  rng?: Rng | (() => Rng);
  /** Tables to chart, by label. */
  tables?: InspectedTables;
  /** The context for loot tables, or a function that gives the current one. */
  context?: object | (() => object);
  /** Called once a button has changed the streams, for instance to restart the scene. */
  onChange?(change: 'reseed' | 'restore'): void;
}

const PANEL =
  'position:fixed;bottom:8px;right:8px;z-index:2147483647;box-sizing:border-box;width:min(320px,100vw - 16px);max-height:75vh;' +
  'overflow:auto;padding:8px 10px;border-radius:8px;background:#151826f2;color:#e6e9f5;font:12px/1.4 ui-monospace,monospace;text-align:left';

const SHORTEST = 120;
const NARROWEST = 700;
/** Charting takes thousands of rolls, so a context that keeps changing is not followed in every frame. */
const FRAMES_PER_CHART = 30;

const closersByScene: WeakMap<Phaser.Scene, () => void> = /* @__PURE__ */ new WeakMap();

function current<T extends object>(value: T | (() => T)): T {
  return typeof value === 'function' ? value() : value;
}

/** The page's own header and footer stay clear. On a phone, so do the middle of the game and its touch controls below. */
function keepWithin({ style }: HTMLElement, canvas: HTMLCanvasElement | null): void {
  const { top = 0, bottom = 0 } = canvas?.getBoundingClientRect() ?? {};
  const visibleBottom = Math.min(bottom, window.innerHeight);
  const height = visibleBottom - Math.max(0, top);
  if (height < SHORTEST) return;
  const isNarrow = window.innerWidth < NARROWEST;
  style.top = isNarrow ? `${Math.max(0, top) + 8}px` : 'auto';
  style.bottom = isNarrow ? 'auto' : `${window.innerHeight - visibleBottom + 8}px`;
  style.maxHeight = isNarrow ? `${0.4 * height}px` : `min(75vh,${height - 16}px)`;
}

/** While the focus is in the panel, the game gets no keys. Someone who came by keyboard keeps their place until Escape. */
function giveBackKeysAfterUse(panel: HTMLElement): () => void {
  const giveBack = (): void => panel.querySelector<HTMLElement>(':focus')?.blur();
  let isByKeyboard = false;
  panel.addEventListener('pointerdown', () => {
    isByKeyboard = false;
  });
  panel.addEventListener('keydown', ({ key }) => {
    isByKeyboard = true;
    if (key === 'Escape') giveBack();
  });
  for (const type of ['toggle', 'change']) panel.addEventListener(type, () => isByKeyboard || giveBack());
  return giveBack;
}

function tableControls(
  { tables = {}, context = {} }: InspectOptions,
  rng: () => Rng,
): { nodes: Node[]; update(): void } {
  const choices = chartables(tables);
  if (choices.size === 0) return { nodes: [], update() {} };
  const chart = element('div', '');
  const select = element(
    'select',
    `${CONTROL};flex:1`,
    ...[...choices.keys()].map((label) => element('option', '', label)),
  );
  select.setAttribute('aria-label', 'Table');
  const caption = element('div', 'margin-top:4px;color:#98a0c0;overflow-wrap:anywhere');
  const contextInWords = (): string =>
    Object.entries(current(context))
      .map(([name, value]) => `${name} = ${value}`)
      .join(', ');
  const draw = (): void => {
    caption.textContent = contextInWords();
    chart.replaceChildren(
      ...oddsChart([...choices.values()][select.selectedIndex], rng(), current(context) as LootContext),
    );
  };
  select.addEventListener('change', draw);
  draw();
  let frames = 0;
  return {
    nodes: [row(select, button('Sample', draw)), caption, chart],
    update(): void {
      if (++frames % FRAMES_PER_CHART === 0 && caption.textContent !== contextInWords()) draw();
    },
  };
}

/**
 * Shows an overlay with the seed, the streams and the odds of tables, until the scene shuts down. Looking moves no
 * stream. Returns a function that closes it.
 *
 * @example inspect(this, { tables: { loot }, context: { depth: 3 } })
 */
export function inspect(scene: Phaser.Scene, options: InspectOptions = {}): () => void {
  if (!scene?.sys?.game) throw badArgument('inspect', 'pass a scene that has started', scene, false);
  checkOptions('inspect', options, ['rng', 'tables', 'context', 'onChange']);
  const { game, events } = scene.sys;
  const rng = (): Rng => current(options.rng ?? gameRoot(game));

  const state = stateControls(rng, options.onChange);
  const tree = new StreamTree();
  const odds = tableControls(options, rng);
  const title = element(
    'summary',
    'cursor:pointer;font-weight:bold;line-height:var(--control-height,1.4)',
    'phaser-twister',
  );
  const panel = element('details', PANEL, title, ...state.nodes, tree.element, ...odds.nodes);
  panel.open = true;
  panel.className = 'phaser-twister-inspector';
  if (globalThis.matchMedia?.('(pointer: coarse)').matches) panel.style.setProperty('--control-height', '44px');
  keepFromGame(panel);
  const giveBackKeys = giveBackKeysAfterUse(panel);
  // Phaser cancels a press on its canvas, so the focus would stay here, and the keys with it.
  game.canvas?.addEventListener('pointerdown', giveBackKeys);

  const update = (): void => {
    state.update();
    tree.update(rng());
    odds.update();
    keepWithin(panel, game.canvas);
  };
  const close = (): void => {
    panel.remove();
    game.canvas?.removeEventListener('pointerdown', giveBackKeys);
    game.events.off('poststep', update);
    events.off('shutdown', close).off('destroy', close);
  };
  update();
  closersByScene.get(scene)?.();
  closersByScene.set(scene, close);
  game.events.on('poststep', update);
  events.on('shutdown', close).on('destroy', close);
  document.body.append(panel);
  return close;
}
