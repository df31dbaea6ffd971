import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export function onPath(...names) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export function required(debianPackage, ...names) {
  const path = onPath(...names);
  if (!path) throw new Error(`Found no ${names[0]} on PATH. On Debian: apt-get install ${debianPackage}`);
  return path;
}

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/opt/google/chrome/chrome',
  '/snap/bin/chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].map(
    (name) => `${process.env[name]}\\Google\\Chrome\\Application\\chrome.exe`,
  ),
];

export const chromiumPath =
  process.env.CHROME_PATH ||
  (onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome') ??
    USUAL_PLACES.find(existsSync));

export function launchChromium() {
  if (!chromiumPath) throw new Error('Found no Chrome or Chromium. Install one, or set CHROME_PATH.');
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-quic', '--enable-unsafe-swiftshader'] });
}
