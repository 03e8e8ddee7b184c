import { spawnSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

/** For `describeWith`. Set `CHROMIUM` to use a browser that is not on the PATH. */
export const chromiumCommand = process.env.CHROMIUM ?? 'chromium';

/** Starts a headless Chromium that makes no requests of its own. */
export function launchBrowser() {
  const finder = process.platform === 'win32' ? 'where' : 'which';
  const found = spawnSync(finder, [chromiumCommand], { encoding: 'utf8' });
  return chromium.launch({
    executablePath: found.stdout.split(/\r?\n/)[0],
    headless: true,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-pings',
      '--no-proxy-server',
    ],
  });
}

/**
 * Opens `url` in a new context, made with Playwright's `options`. `problems` collects console
 * errors (Chromium logs policy violations there), uncaught errors, dialogs, and requests for
 * anything but the page's own origin or file. Such requests are not sent.
 */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(15_000);
  const page = await context.newPage();
  const problems = [];
  const own = new URL(url);
  const isOwn = (other) =>
    own.protocol === 'file:' ? other.pathname === own.pathname : other.origin === own.origin;
  await context.route(
    (other) => !isOwn(other),
    (route) => {
      problems.push(`request for ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on('console', (message) => {
    if (message.type() === 'error') problems.push(`console: ${message.text()}`);
  });
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.message}`));
  page.on('dialog', (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(url);
  return { page, problems };
}

/**
 * Shares one browser among the tests of a suite. The function returned is `openPage` for use in a
 * test: it closes the page afterwards, and fails the test if `problems` holds anything by then.
 */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const opened = await openPage(browser, url, options);
    onTestFinished(async () => {
      const problems = [...opened.problems];
      await opened.page.context().close();
      expect(problems).toEqual([]);
    });
    return opened;
  };
}

/** Whether the page is wider than its window. */
export function scrollsSideways(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth);
}
