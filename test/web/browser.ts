import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export const executablePath = NAMES.flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
).find(existsSync);

export function launchBrowser() {
  if (!executablePath) throw new Error(`CI must run these tests, and none of ${NAMES.join(', ')} is on the PATH.`);
  return chromium.launch({ executablePath, args: QUIET });
}
