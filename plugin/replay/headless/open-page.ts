import { format } from 'node:util';
import type * as Jsdom from 'jsdom';
import { Patches } from '../../common/patches.js';
import type { Folder } from './folder.js';
import type { ConsoleLevel } from './messages.js';
import { addModules } from './modules.js';
import { addAudio } from './stubs/audio.js';
import { addCanvas } from './stubs/canvas.js';
import { addDevices } from './stubs/devices.js';
import { addElements } from './stubs/elements.js';
import { addImages } from './stubs/images.js';
import { addLayout } from './stubs/layout.js';
import { addMicrotasks } from './stubs/microtasks.js';
import { addPageTimers } from './stubs/page-timers.js';
import { enterRealm } from './stubs/realm.js';
import { addRequests } from './stubs/requests.js';
import { addWindow } from './stubs/window.js';

export interface PageHooks {
  globals: object;
  isRecording?: boolean;
  /** Hears of errors outside the game. */
  note(trouble: unknown): void;
  print?(level: ConsoleLevel, text: string): void;
  prepare?(window: Jsdom.DOMWindow): void;
  /** Hears that a browser would have gone to another page, or loaded this one again. */
  leave?(): void;
}

const STUBS = [
  addPageTimers,
  addWindow,
  addElements,
  addDevices,
  addMicrotasks,
  addLayout,
  addRequests,
  addCanvas,
  addImages,
  addAudio,
];
const LEVELS = ['debug', 'log', 'info', 'warn', 'error'] as const;

/** Loads a page in jsdom, with stubs for what jsdom lacks. */
export function openPage(
  jsdom: typeof Jsdom,
  folder: Folder,
  { globals, note, print, prepare, leave, isRecording = false }: PageHooks,
): Jsdom.JSDOM {
  const virtualConsole = new jsdom.VirtualConsole();
  virtualConsole.on('jsdomError', (error) => {
    const { type } = error as { type?: string };
    if (type === 'not-implemented' && error.message.includes('navigation')) leave?.();
    if (type !== 'unhandled-exception') return;
    note(error.cause ?? error);
    print?.('error', format(error.cause ?? error));
  });
  for (const level of print ? LEVELS : []) {
    // Phaser's banner would come once for every test.
    virtualConsole.on(
      level,
      (...values: unknown[]) => /^(%c.*)?Phaser v\d/.test(format(values[0])) || print?.(level, format(...values)),
    );
  }
  const respond = ({ url }: Request): Response => {
    // A lost style sheet explains nothing.
    const bytes = /\.m?js$|\.html$/.test(new URL(url).pathname) ? folder.read(url) : folder.find(url)?.bytes;
    return new Response((bytes as BodyInit | undefined) ?? '', {
      status: bytes ? 200 : 404,
      headers: { 'content-type': folder.typeOf(url) },
    });
  };

  return new jsdom.JSDOM(folder.read(folder.pageUrl), {
    url: folder.pageUrl,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    virtualConsole,
    resources: { interceptors: [jsdom.requestInterceptor(respond)] },
    beforeParse(window) {
      Object.assign(window, globals);
      const patches = new Patches();
      enterRealm(window);
      for (const add of STUBS) add(window, folder, patches);
      prepare?.(window);
      const runModuleScripts = addModules(window, folder, note, isRecording);

      // jsdom passes over module scripts, which have to run before these two events.
      const hold = (type: string): Promise<void> =>
        new Promise((resolve) => {
          const listener = (event: Event): void => {
            event.stopImmediatePropagation();
            resolve();
          };
          window.addEventListener(type, listener, { capture: true, once: true });
        });
      Promise.all([hold('DOMContentLoaded'), hold('load')]).then(async () => {
        await runModuleScripts();
        window.document?.dispatchEvent(new window.Event('DOMContentLoaded', { bubbles: true }));
        window.dispatchEvent(new window.Event('load'));
      });
    },
  });
}
