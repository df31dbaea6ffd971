import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (path) => readFileSync(path, 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const wordsOf = (texts) => texts.flatMap((text) => text.match(/[\w-]+/g) ?? []);

const spans = matches(read('docs/api.md').replace(/^```.*?^```/gms, ''), /`([^`]+)`/g);
const named = new Set(wordsOf(spans));
const sources = readdirSync('plugin', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => read(`plugin/${file}`))
  .join('\n');

const exported = ['index', 'core', 'node', 'compat/index'].flatMap((entry) =>
  wordsOf(matches(read(`plugin/${entry}.ts`), /export (?:type )?\{([^}]*)\}/g)).filter((word) => word !== 'type'),
);
const basesOf = (type) => wordsOf(matches(sources, new RegExp(`interface ${type}\\b[^{]* extends ([^{]*)`, 'g')));
const publicTypes = [...exported, ...exported.flatMap(basesOf)];
const options = [
  ...wordsOf(matches(sources, /checkOptions\([^;[]*(\[[^\]]*\])/g).flatMap((list) => matches(list, /'(\w+)'/g))),
  ...matches(sources, /interface (\w*(?:Options|Area|Data)\b[^{}]*\{\n.*?)^\}/gms)
    .filter((body) => publicTypes.includes(/^\w+/.exec(body)[0]))
    .flatMap((body) => matches(body, /^ {2}(\w+)[?:(]/gm)),
];

it.each([
  ['export', exported, 'generateDungeon'],
  ['option', options, 'maxCatchUp'],
  ['flag', matches(read('plugin/cli/main.ts'), /^ +(?:-\w, )?(--[\w-]+)/gm), '--max-ticks'],
])('the reference names every %s', (_, names, sample) => {
  expect(names).toContain(sample);
  expect(names.filter((name) => !named.has(name))).toEqual([]);
});
