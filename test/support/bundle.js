import { build } from 'vite';

/** One file as a game's bundler would make it. `phaser-twister` resolves to the built package, through its exports. */
export async function bundle(
  input,
  { root = process.cwd(), minify = false, external = [], alias = {}, format = 'iife' } = {},
) {
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    build: {
      write: false,
      minify,
      target: 'es2022',
      modulePreload: false,
      rolldownOptions: { input, external, output: { format, codeSplitting: false } },
    },
  });
  return output[0].code;
}
