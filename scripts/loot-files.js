import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

/** Reading a sheet draws nothing, so the engine's WebAssembly need not be compiled for it. */
const withoutWasm = {
  name: 'without-wasm',
  enforce: 'pre',
  load: (id) => (id.endsWith('?wasm-bytes') ? 'export default [];' : null),
};

/** `lootFiles()` from the source, so that the examples run with no build. A config file cannot import it directly. */
export async function lootFilesFromSource() {
  const entry = fileURLToPath(new URL('../plugin/tools/vite/index.ts', import.meta.url));
  const { module } = await runnerImport(entry, { plugins: [withoutWasm] });
  return module.lootFiles();
}
