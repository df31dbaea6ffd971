import { readFileSync } from 'node:fs';

/** Adds code at the top of the file, at the end of its class or of a method, or in place of the list of scenes. */
function addTo(source, place, code) {
  if (place === 'top') return code + source;
  if (place === 'scene') return source.replace(/scene: \[new .*\n/, code);
  const method = source.search(new RegExp(`^  (override )?${place}\\(`, 'm'));
  const end = place === 'class' ? source.lastIndexOf('\n}') : source.indexOf('\n  }\n', method);
  return `${source.slice(0, end + 1)}${code}${source.slice(end + 1)}`;
}

/** The project's files after each numbered step. A block is a whole file, or with `file=path#place` an addition. */
export function tutorialSteps() {
  const files = {};
  const [, ...steps] = readFileSync('docs/tutorial.md', 'utf8').split(/^## (?=\d)/m);
  return steps.map((step) => {
    for (const [, path, place, code] of step.matchAll(/^```\w+ file=([^#\n]+)(?:#(\w+))?\n(.*?)^```/gms))
      files[path] = place ? addTo(files[path], place, code) : code;
    return { title: step.split('\n')[0], files: { ...files } };
  });
}
