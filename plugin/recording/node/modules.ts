import { setFlagsFromString } from 'node:v8';
import { type Module, SourceTextModule } from 'node:vm';
import type { JSDOM } from 'jsdom';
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

/** Runs a page's `<script type="module">` tags, with their static and dynamic imports and its import map. */
export async function runModuleScripts(dom: JSDOM, folder: Folder, note: (trouble: unknown) => void): Promise<void> {
  const { document } = dom.window;
  const context = dom.getInternalVMContext();
  const modules = new Map<string, SourceTextModule>();
  const importMap: Record<string, string> =
    JSON.parse(document.querySelector('script[type=importmap]')?.textContent ?? '{}').imports ?? {};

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
      importModuleDynamically: (specifier) =>
        folder.answerLater(run(load(resolve(specifier, url))).then((module) => [module])).then(([module]) => module),
    });
    // In Node 20, a module that is made from bytecode cannot call `import()`.
    if (!cachedData && !/\bimport\s*\(/.test(source))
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

  for (const { src, text } of document.querySelectorAll<HTMLScriptElement>('script[type=module]')) {
    try {
      const running = run(src ? load(src) : uncached(() => compile(text, document.baseURI))).catch(note);
      // A top-level await holds up neither the next script nor the page's load.
      await Promise.race([running, new Promise((next) => setImmediate(next))]);
    } catch (error) {
      note(error);
    }
  }
}
