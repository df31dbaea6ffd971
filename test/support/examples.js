import { lootFiles } from 'phaser-twister/vite';
import { build } from 'vite';

/** Builds one example for production, against the built package. `edit` changes its source on the way. */
export async function buildExample(name, outDir, edit = (source) => source) {
  await build({
    root: `example-game/${name}`,
    configFile: false,
    logLevel: 'error',
    plugins: [
      lootFiles(),
      {
        name: 'edit',
        enforce: 'pre',
        transform: (source, id) => (id.includes(`/${name}/`) ? edit(source) : undefined),
      },
    ],
    build: { outDir, emptyOutDir: true, chunkSizeWarningLimit: 5000 },
  });
  return outDir;
}
