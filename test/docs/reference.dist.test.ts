import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (path) => readFileSync(path, 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const wordsOf = (texts) => texts.flatMap((text) => text.match(/[\w-]+/g) ?? []);

const reference = read('docs/api.md').replace(/^```.*?^```/gms, '');
const namesIn = (text) => wordsOf(matches(text, /`([^`]+)`/g));
const namedAnywhere = new Set(namesIn(reference));
const sources = readdirSync('plugin', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => read(`plugin/${file}`));

const exported = ['index', 'core', 'node', 'compat/index'].flatMap((entry) =>
  wordsOf(matches(read(`plugin/${entry}.ts`), /export (?:type )?\{([^}]*)\}/g)).filter((word) => word !== 'type'),
);

const allSource = sources.join('\n');
const basesOf = (type) => wordsOf(matches(allSource, new RegExp(`interface ${type}\\b[^{]* extends ([^{]*)`, 'g')));
const publicTypes = [...exported, ...exported.flatMap(basesOf)];
/** The fields of public types, some of which no list checks. */
const typedOptions = matches(allSource, /interface (\w*(?:Options|Area|Data)\b[^{}]*\{\n.*?)^\}/gms)
  .filter((body) => publicTypes.includes(/^\w+/.exec(body)[0]))
  .flatMap((body) => matches(body, /^ {2}(\w+)[?:(]/gm));

/** What the reference says of these names: a table whose header has one, a row and the rows that continue it, or a paragraph. */
function entriesOf(owners) {
  const isOwn = (text) => namesIn(text).some((name) => owners.includes(name));
  return reference.split('\n\n').flatMap((block) => {
    if (!block.startsWith('|')) return isOwn(block) ? block : [];
    const [header, ...rows] = block.split(/\n(?=\| (?! ))/);
    return isOwn(header) ? block : rows.filter(isOwn);
  });
}

/** For the lists that a shared helper checks, by their first option. */
const OWNERS = { columns: 'parse', way: 'legend' };

/** Each list of options that the source checks, with its function's name and the types of options in its file. */
const optionLists = sources.flatMap((source) => {
  const valueOfConstant = (name) => new RegExp(`const ${name}\\b[^=]*= ([^;]*);`).exec(source)?.[1] ?? name;
  const types = matches(source, /interface (\w*(?:Options|Area|Data))\b/g);
  return Array.from(source.matchAll(/checkOptions\(([^,:]+)[^,]*, \w+, (\[[^\]]*\]|[A-Z_]+)/g), ([, call, list]) => {
    const words = wordsOf([call.replace(/\b(CALL|call)\b/, valueOfConstant)]);
    const options = matches(list.replace(/^[A-Z_]+$/, valueOfConstant), /'(\w+)'/g);
    const name = OWNERS[options[0]] ?? words.find((word) => !['new', 'this'].includes(word));
    return { name, types: [...types, `${name[0].toUpperCase()}${name.slice(1)}Options`], options };
  });
});

it('finds the options of every function', () => {
  expect(optionLists).toContainEqual(
    expect.objectContaining({ name: 'generateCave', options: expect.arrayContaining(['start']) }),
  );
  expect(namesIn(entriesOf(['generateMaze']).join())).not.toContain('openShare');
});

it.each(optionLists)('the reference names each option of $name under it', ({ name, types, options }) => {
  const named = namesIn(entriesOf([name, ...types]).join('\n'));
  expect(options.filter((option) => !named.includes(option))).toEqual([]);
});

it.each([
  ['export', exported, 'generateDungeon'],
  ['option', typedOptions, 'maxCatchUp'],
  [
    'flag',
    matches(
      execFileSync(process.execPath, ['dist/tools/cli/main.js', '--help'], { encoding: 'utf8' }),
      /^ +(--[\w-]+)/gm,
    ),
    '--max-ticks',
  ],
])('the reference names every %s', (_, names, sample) => {
  expect(names).toContain(sample);
  expect(names.filter((name) => !namedAnywhere.has(name))).toEqual([]);
});
