import { readFileSync } from 'node:fs';

export function blocksOf(page, language) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```/gms)];
  return blocks.filter((block) => block[1] === language).map(([, , file, code]) => ({ file, code }));
}
