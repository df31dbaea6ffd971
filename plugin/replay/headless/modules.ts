import { setFlagsFromString } from 'node:v8';
import vm, { type Module, SourceTextModule } from 'node:vm';
import type { DOMWindow } from 'jsdom';
import type { Folder } from './folder.js';

/** V8's bytecode for each module that this process has met, for as long as its source is the same. */
const compiled: Map<string, { source: string; cachedData: Buffer }> = new Map();

/** V8's own cache would hold each module, and with it the whole page, for good. Classic scripts still gain from it. */
function uncached<T>(compile: () => T): T {
  setFlagsFromString('--no-compilation-cache');
  try {
    return compile();
  } finally {
    setFlagsFromString('--compilation-cache');
  }
}

const CALLS_IMPORT = /\bimport\s*\(/;

/** The `import()` of the page that is open. Node never frees a script's callback, so that must not hold the page. */
let importInPage: ((specifier: string, base: string) => Promise<Module>) | undefined;

/** jsdom runs a classic script with no way to call `import()`. */
export function allowImportInScripts(): void {
  const { runInContext } = vm;
  vm.runInContext = (code, context, options) => {
    if (typeof options !== 'object' || !CALLS_IMPORT.test(code)) return runInContext(code, context, options);
    return runInContext(code, context, { ...options, importModuleDynamically: importerFor(String(options.filename)) });
  };
}

const importerFor = (url: string) => (specifier: string) => importInPage?.(specifier, url) as Promise<Module>;

/**
 * Gives a page its static and dynamic imports and its import map, and gives the function that runs its
 * `<script type="module">` tags.
 */
export function addModules(
  context: DOMWindow,
  folder: Folder,
  note: (trouble: unknown) => void,
  isRecording: boolean,
): () => Promise<void> {
  const { document } = context;
  const modules = new Map<string, SourceTextModule>();
  let importMap: Record<string, string> = {};
  // As in a browser, top-level code runs outside a recorded game. Playback runs it at once, which older replays need.
  const dynamicImport = (specifier: string, base: string): Promise<Module> => {
    // Our own reader of workbooks is recorded by the loader.
    if (folder.isGamesTurn() && !specifier.includes('read-workbook')) folder.gamesImports.push(specifier);
    const module = load(resolve(specifier, base));
    const running = isRecording ? folder.answerLater(undefined).then(() => run(module)) : run(module);
    return folder.answerLater(running).then(() => module);
  };
  importInPage = dynamicImport;

  const resolve = (specifier: string, base: string): string => {
    const key = Object.keys(importMap).find(
      (each) => each === specifier || (each.endsWith('/') && specifier.startsWith(each)),
    );
    return (key ? new URL(importMap[key] + specifier.slice(key.length), document.baseURI) : new URL(specifier, base))
      .href;
  };

  const compile = (source: string, url: string): SourceTextModule => {
    const known = compiled.get(url);
    const cachedData = known?.source === source ? known.cachedData : undefined;
    const module = new SourceTextModule(source, {
      context,
      cachedData,
      identifier: url,
      initializeImportMeta: (meta) =>
        Object.assign(meta, { url, resolve: (specifier: string) => resolve(specifier, url) }),
      importModuleDynamically: (specifier) => dynamicImport(specifier, url),
    });
    // In Node 20, a module that is made from bytecode cannot call `import()`.
    if (!cachedData && !CALLS_IMPORT.test(source))
      compiled.set(url, { source, cachedData: Reflect.get(module, 'createCachedData').call(module) });
    return module;
  };

  const load = (url: string): SourceTextModule => {
    let module = modules.get(url);
    if (!module) {
      const source = folder.read(url);
      if (!source) throw new TypeError(`the module ${new URL(url).pathname} did not load`);
      module = uncached(() => compile(source.toString(), url));
      modules.set(url, module);
    }
    return module;
  };

  // One graph is linked at a time, as two may share a module.
  let linking: Promise<unknown> = Promise.resolve();
  const run = async (module: Module): Promise<Module> => {
    const linked = linking.then(() =>
      module.status === 'unlinked'
        ? module.link((specifier, { identifier }) => load(resolve(specifier, identifier)))
        : undefined,
    );
    linking = linked.catch(() => {});
    await linked;
    await module.evaluate();
    return module;
  };

  return async () => {
    importMap = JSON.parse(document.querySelector('script[type=importmap]')?.textContent ?? '{}').imports ?? {};
    for (const { src, text } of document.querySelectorAll<HTMLScriptElement>('script[type=module]')) {
      try {
        const running = run(src ? load(src) : uncached(() => compile(text, document.baseURI))).catch(note);
        // A top-level await holds up neither the next script nor the page's load.
        await Promise.race([running, new Promise((next) => setImmediate(next))]);
      } catch (error) {
        note(error);
      }
    }
  };
}
