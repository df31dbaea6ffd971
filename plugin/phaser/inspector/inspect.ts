import type * as Phaser from 'phaser';
import { badArgument, checkOptions } from '../../checks/arguments.js';
import type { LootTables } from '../../loot/loot-tables.js';
import type { LootContext } from '../../loot/rules/definition.js';
import type { Rng } from '../../random/rng.js';
import type { BandTable } from '../../tables/band-table.js';
import { gameRoot } from '../rng/game-root.js';
import { button, CONTROL, element, row } from './dom.js';
import { chartables, oddsChart } from './odds-chart.js';
import { stateControls } from './state-controls.js';
import { StreamTree } from './stream-tree.js';

export interface InspectOptions {
  /** The streams to show, or a function that gives the current ones; the game's by default. */
  rng?: Rng | (() => Rng);
  /** Tables to chart, by label. */
  tables?: Readonly<Record<string, LootTables | BandTable<unknown>>>;
  /** The context for loot tables, or a function that gives the current one. */
  context?: LootContext | (() => LootContext);
  /** Called once a button has changed the streams, for instance to restart the scene. */
  onChange?(change: 'reseed' | 'restore'): void;
}

const PANEL =
  'position:fixed;bottom:8px;right:8px;z-index:2147483647;box-sizing:border-box;width:min(320px,100vw - 16px);max-height:75vh;' +
  'overflow:auto;padding:8px 10px;border-radius:8px;background:#151826f2;color:#e6e9f5;font:12px/1.4 ui-monospace,monospace;text-align:left';

const closersByScene: WeakMap<Phaser.Scene, () => void> = /* @__PURE__ */ new WeakMap();

function current<T extends object>(value: T | (() => T)): T {
  return typeof value === 'function' ? value() : value;
}

function tableControls({ tables = {}, context = {} }: InspectOptions, rng: () => Rng): Node[] {
  const choices = chartables(tables);
  if (choices.size === 0) return [];
  const chart = element('div', '');
  const select = element(
    'select',
    `${CONTROL};flex:1`,
    ...[...choices.keys()].map((label) => element('option', '', label)),
  );
  select.setAttribute('aria-label', 'Table');
  const draw = (): void =>
    chart.replaceChildren(...oddsChart([...choices.values()][select.selectedIndex], rng(), current(context)));
  select.addEventListener('change', draw);
  draw();
  return [row(select, button('Sample', draw)), chart];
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
  const title = element('summary', 'cursor:pointer;font-weight:bold', 'phaser-twister');
  const panel = element('details', PANEL, title, ...state.nodes, tree.element, ...tableControls(options, rng));
  panel.open = true;
  panel.className = 'phaser-twister-inspector';
  // Phaser listens on the window, and would take typing and clicks for play.
  for (const type of ['keydown', 'mousedown', 'touchstart', 'wheel'])
    panel.addEventListener(type, (event) => event.stopPropagation());

  const update = (): void => {
    state.update();
    tree.update(rng());
  };
  const close = (): void => {
    panel.remove();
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
