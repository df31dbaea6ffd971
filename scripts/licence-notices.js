import { readdirSync, readFileSync } from 'node:fs';

/** A Vite plugin that notes which packages get bundled, and the text of their licences, each distinct text once. */
export function licenceNotices() {
  const folders = new Set();
  const plugin = {
    name: 'licence-notices',
    moduleParsed({ id }) {
      const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
      if (folder) folders.add(folder);
    },
  };

  function text() {
    const packagesByNotice = new Map();
    for (const folder of [...folders].sort()) {
      for (const file of readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name))) {
        const notice = readFileSync(`${folder}/${file}`, 'utf8').trim();
        packagesByNotice.set(notice, [...(packagesByNotice.get(notice) ?? []), folder.split('node_modules/').pop()]);
      }
    }
    return [...packagesByNotice]
      .map(([notice, names]) => `Applies to: ${names.join(', ')}\n\n${notice}\n`)
      .join(`\n${'='.repeat(80)}\n\n`);
  }

  return { plugin, text };
}
