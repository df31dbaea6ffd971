import { lootFiles } from 'phaser-twister/vite';

export default {
  plugins: [lootFiles()],
  // Or else the minifier writes Math.pow as **, which engines round differently.
  build: { rolldownOptions: { output: { minify: { compress: { target: 'es2015' } } } } },
};
