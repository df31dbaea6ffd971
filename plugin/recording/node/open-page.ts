import type * as Jsdom from 'jsdom';
import { Folder } from './folder.js';
import { runModuleScripts } from './modules.js';
import { addAudio } from './stand-ins/audio.js';
import { addCanvas } from './stand-ins/canvas.js';
import { addImages } from './stand-ins/images.js';
import { addWindow } from './stand-ins/window.js';

/** Loads a page in jsdom, with these globals, and with stand-ins for what jsdom lacks. */
export function openPage(jsdom: typeof Jsdom, page: string, globals: object, note: (trouble: unknown) => void): void {
  const folder = new Folder(page, note);
  const virtualConsole = new jsdom.VirtualConsole();
  virtualConsole.on(
    'jsdomError',
    (error) => (error as { type?: string }).type === 'unhandled-exception' && note(error.cause ?? error),
  );

  const dom: Jsdom.JSDOM = new jsdom.JSDOM(folder.read(folder.pageUrl), {
    url: folder.pageUrl,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    virtualConsole,
    resources: { interceptors: [jsdom.requestInterceptor((request) => folder.respond(request.url))] },
    beforeParse(window) {
      Object.assign(window, globals);
      for (const add of [addWindow, addCanvas, addImages, addAudio]) add(window, folder);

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
        await runModuleScripts(dom, folder, note);
        window.document.dispatchEvent(new window.Event('DOMContentLoaded', { bubbles: true }));
        window.dispatchEvent(new window.Event('load'));
      });
    },
  });
}
