import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';

export type { Browser, Page };

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome'];

/** Without these, Chromium calls home as it starts. */
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path in `MILLRACE_CHROMIUM`, or else that of a Chromium on PATH. Without one, tests skip themselves. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const candidates = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return process.env.MILLRACE_CHROMIUM || candidates.find(isExecutable);
}

/** Starts a headless Chromium with an empty profile. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined) {
    throw new Error(`None of ${COMMANDS.join(', ')} is on PATH. Install one, or set MILLRACE_CHROMIUM to its path.`);
  }
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}

/** A page, with what it has complained of and asked for so far. */
export interface WatchedPage {
  readonly page: Page;
  /** Console errors and uncaught exceptions. */
  readonly errors: readonly string[];
  /** Every URL that it requested, other than its own. */
  readonly requests: readonly string[];
}

/** Opens `url` in a new page. `options` set such things as `viewport` and `colorScheme`. */
export async function openPage(
  browser: Browser,
  url: URL | string,
  options?: BrowserContextOptions,
): Promise<WatchedPage> {
  const page = await browser.newPage(options);
  const address = new URL(url).href;
  const errors: string[] = [];
  const requests: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('request', (request) => request.url() !== address && requests.push(request.url()));
  await page.goto(address);
  return { page, errors, requests };
}
