import { chromiumPath } from './chromium.js';

const MISSING = 'found no Chrome or Chromium. Install one, or set CHROME_PATH.';

export default function announceBrowser() {
  if (chromiumPath) return undefined;
  if (process.env.REQUIRE_BROWSER) throw new Error(`The browser tests are required, but ${MISSING}`);
  return () => console.warn(`\nTHE BROWSER TESTS DID NOT RUN: ${MISSING}\n`);
}
