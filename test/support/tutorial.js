import { readFileSync } from 'node:fs';

/** Adds code at the end of a method of the class, or of the class itself. */
function addTo(source, place, code) {
  const end =
    place === 'class' ? source.lastIndexOf('\n}') : source.indexOf('\n  }\n', source.indexOf(`\n  ${place}(`));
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
