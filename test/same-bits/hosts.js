import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { launchChromium, required } from '../support/chromium.js';
import { openInFirefox } from '../support/firefox.js';
import { serve } from '../support/serve.js';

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

  Firefox: (script) => inBrowser(script, openInFirefox),
};
