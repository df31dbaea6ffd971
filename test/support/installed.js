import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const SOURCES = [
  'plugin',
  'scripts',
  'docs',
  'example-game/crypt',
  'CHANGELOG.md',
  'package.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'loot.schema.json',
  'README.md',
  'LICENSE',
];

/** An empty project outside the checkout, with the tarball from `npm pack` installed. */
export function installedProject() {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'phaser-twister-')));
  const [source, folder] = [join(base, 'source'), join(base, 'game')];
  // Packing rebuilds, so it happens in a copy, away from the dist/ that other tests are reading.
  for (const name of SOURCES) cpSync(name, join(source, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(source, 'node_modules'), 'junction');
  const tarball = join(
    source,
    execSync('npm pack --silent', { cwd: source, encoding: 'utf8' }).trim().split('\n').pop(),
  );
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  execSync(`npm install --prefer-offline --no-audit "${tarball}"`, { cwd: folder, stdio: 'pipe' });

  const run = (command) => spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
  const tool = (name, args) => run(`"${resolve('node_modules/.bin', name)}" ${args}`);
  return {
    folder,
    tarball,
    run,
    tool,
    write(name, text) {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    },
    /** Stands in for installing one of our development dependencies, under the name `as`. */
    link(name, as = name) {
      rmSync(join(folder, 'node_modules', as), { force: true, recursive: true });
      symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', as), 'junction');
    },
    /** The compiler's complaints. */
    typeCheck(files, flags = '--skipLibCheck --module esnext --moduleResolution bundler') {
      const { stdout, stderr } = tool('tsc', `--noEmit --strict --target es2022 ${flags} ${files.join(' ')}`);
      return stdout + stderr;
    },
    remove: () => rmSync(base, { recursive: true }),
  };
}
