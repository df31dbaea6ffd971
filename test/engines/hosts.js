import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { launchChromium, onPath } from '../support/chromium.js';
import { serve } from '../support/serve.js';

function required(debianPackage, ...names) {
  const path = onPath(...names);
  if (!path) throw new Error(`Found no ${names[0]} on PATH. On Debian: apt-get install ${debianPackage}`);
  return path;
}

async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'engines-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

function inShell(command, print, script) {
  return inFolder(async (folder) => {
    const file = join(folder, 'workload.js');
    writeFileSync(file, `${script};\n${print}(result);`);
    return (await promisify(execFile)(command, [file])).stdout;
  });
}

/** `open(url)` shows the page, and returns a function that closes the browser. */
async function inBrowser(script, open) {
  let deliver = null;
  const delivered = new Promise((resolve) => {
    deliver = resolve;
  });
  const server = await serve({
    '/': '<meta charset="utf-8"><script src="report.js"></script><script src="workload.js" defer></script>',
    '/report.js': 'const report = (body) => fetch("/result", { method: "POST", body }); onerror = report;',
    '/workload.js': `${script};\nreport(result);`,
    '/result': async (request) => deliver(await text(request)),
  });
  const close = await open(server.url);
  const result = await delivered;
  await close();
  server.close();
  return result;
}

const FIREFOX_PREFERENCES = {
  'dom.max_script_run_time': 0,
  // The page is on a numeric address, so this only stops Firefox from calling home.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

/** Each runs a script that sets `result` to some text, and gives that text. */
export const HOSTS = {
  Node: (script) => inShell(process.execPath, 'console.log', script),

  JavaScriptCore: (script) => inShell(required('libjavascriptcoregtk-4.0-bin', 'jsc'), 'print', script),

  Chromium: (script) =>
    inBrowser(script, async (url) => {
      const browser = await launchChromium();
      await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
      return () => browser.close();
    }),

  Firefox: (script) =>
    inFolder((profile) => {
      const command = required('firefox-esr', 'firefox-esr', 'firefox');
      const preferences = Object.entries(FIREFOX_PREFERENCES).map(
        ([name, value]) => `user_pref("${name}", ${value});\n`,
      );
      writeFileSync(join(profile, 'user.js'), preferences.join(''));
      return inBrowser(script, (url) => {
        const firefox = spawn(command, ['--headless', '--no-remote', '--profile', profile, url], {
          stdio: 'ignore',
          env: { ...process.env, HOME: profile },
        });
        const exited = once(firefox, 'exit');
        return () => firefox.kill() && exited;
      });
    }),
};
