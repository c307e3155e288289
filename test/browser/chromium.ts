import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Without these, Chromium contacts its makers at every start. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const chromiumPath = process.env.SOLVERBENCH_CHROMIUM || onPath.find(isProgram);
export const NO_CHROMIUM = 'there is no Chromium on PATH. Install it, or set SOLVERBENCH_CHROMIUM to its path.';

export function launchChromium() {
  if (!chromiumPath) throw new Error(`Cannot test the site: ${NO_CHROMIUM}`);
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}

/** Waits in the page, since Playwright's own waiting backs off to half a second. */
export function appeared(page, selector) {
  return page.evaluate(async (wanted) => {
    const deadline = Date.now() + 110_000;
    while (!document.querySelector(wanted)) {
      if (Date.now() > deadline) throw new Error(`Nothing matches ${wanted} at ${location.hash}.`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }, selector);
}

/** Waits until the page has its heading, nothing on it is loading, and every plot is drawn. */
export async function settled(page) {
  await appeared(page, 'main:has(h1, [role=alert]):not(:has(.loading, .plot:empty))');
}
