import { readFileSync } from 'node:fs';

export function blocksOf(page, language) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```/gms)];
  return blocks.filter((block) => block[1] === language).map(([, , file, code]) => ({ file, code }));
}

const IMPORT = /^import .*\n/gm;

const isInScene = ({ code }) => /\bthis\b/.test(code) && !code.includes('class ') && !code.includes('new Phaser.Game');
export const needsPhaser = (block) => isInScene(block) || block.code.includes('Phaser.');

/** The blocks of a page as one program. */
export function programOf(blocks) {
  const imports = new Set(blocks.flatMap(({ code }) => code.match(IMPORT) ?? []));
  const bodies = blocks.map((block) => {
    const body = block.code.replace(IMPORT, '');
    return isInScene(block) ? `void class extends Phaser.Scene { create() {\n${body}} };` : body;
  });
  // A page need not import a name twice, even where its blocks would take it from two entry points.
  const names = new Set();
  const unique = [...imports].map((line) =>
    line.replace(
      /\{(.*)\}/,
      (_, list) => `{${list.split(',').filter((name) => !names.has(name.trim()) && names.add(name.trim()))}}`,
    ),
  );
  return [...unique, ...bodies].join('\n');
}
