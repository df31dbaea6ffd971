import { unwatchFile, watchFile } from 'node:fs';
import type { ViteDevServer } from 'vite';

/** A spreadsheet saves in several steps, and the file is whole only after the last. */
const SETTLING_MS = 100;
const POLL_MS = 50;

/** Watches by path, as Vite's own watcher loses a file outside the root that a save removes for a moment. */
export class LiveEdits {
  readonly #listeners: Map<string, Parameters<typeof unwatchFile>[1]> = new Map();

  constructor(private readonly server: ViteDevServer) {}

  watch(file: string, moduleId: string): void {
    if (this.#listeners.has(file)) return;
    let settling: NodeJS.Timeout | undefined;
    const listener = ({ nlink }: { nlink: number | bigint }): void => {
      clearTimeout(settling);
      if (nlink > 0) settling = setTimeout(() => this.#reload(moduleId), SETTLING_MS).unref();
    };
    this.#listeners.set(file, listener);
    watchFile(file, { interval: POLL_MS, persistent: false }, listener);
  }

  close(): void {
    for (const [file, listener] of this.#listeners) unwatchFile(file, listener);
    this.#listeners.clear();
  }

  #reload(moduleId: string): void {
    const { moduleGraph } = this.server;
    const module = moduleGraph.getModuleById(moduleId);
    if (!module) return;
    // With no hot updates, this is all that lets a reload see the edit.
    moduleGraph.invalidateModule(module);
    this.server.reloadModule(module);
  }
}
