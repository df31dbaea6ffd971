import { lootFiles } from 'phaser-twister/vite';

export default { plugins: [lootFiles()] };
