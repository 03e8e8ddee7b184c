import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { chromiumCommand, useBrowser } from '../../support/browser.ts';
import { startCli } from '../../support/cli.ts';
import { describeWith } from '../../support/requires.ts';
import { holding, pane, rowsOf, serveShop, textOf } from './shop.ts';

/** Chromium logs each failed call, and these tests cause some. */
function forgive(problems, pattern) {
  problems.splice(0, Infinity, ...problems.filter((problem) => !pattern.test(problem)));
}

describeWith([chromiumCommand], 'the connection of the live page', () => {
  const open = useBrowser();

  it('says when the mock is gone, and starts afresh when it is back', async () => {
    const shop = await serveShop();
    await shop.get('/orders/1');
    const { page, problems } = await open(shop.ui);
    await page.getByRole('option').click();
    await textOf(pane(page)).toContain('/orders/1');
    await shop.stop();
    await textOf(page.getByRole('alert')).toContain('The mock does not answer');

    const again = startCli(['mock', '--port', new URL(shop.url).port], { cwd: shop.cwd });
    onTestFinished(() => again.stop());
    await again.waitFor(/http:\/\//);
    await shop.get('/orders/2');
    await rowsOf(page).toEqual(holding(/orders\/2/));
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.getByRole('option', { selected: true }).count()).toBe(0);
    forgive(problems, /net::ERR_(CONNECTION|EMPTY)/);
  });

  it('asks nothing while its tab is hidden, and keeps to the limit of the journal', async () => {
    const shop = await serveShop(['--journal-limit', '2']);
    await shop.get('/orders/1');
    const { page } = await open(shop.ui);
    const setHidden = (value) =>
      page.evaluate((hidden) => {
        Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value);
    await rowsOf(page).toHaveLength(1);
    await setHidden(true);
    await sleep(200);
    const calls = [];
    page.on('request', (request) => calls.push(request.url()));
    await shop.get('/orders/2');
    await shop.get('/orders/3');
    await sleep(800);
    expect(calls).toEqual([]);
    await setHidden(false);
    await rowsOf(page).toEqual(holding(/orders\/3/, /orders\/2/));
  });

  it('takes the token out of the address, and keeps it over a reload', async () => {
    const token = 'a+b/c=d';
    const shop = await serveShop(['--host', '0.0.0.0'], { STUBWRIGHT_ADMIN_TOKEN: token });
    const { page, problems } = await open(shop.ui);
    await textOf(page.getByRole('alert')).toContain('needs its admin token');
    await page.getByLabel('Admin token').fill(token);
    await page.keyboard.press('Enter');
    await page.getByText('No requests yet').waitFor();
    await page.goto(`${shop.ui}#token=wrong`);
    await textOf(page.getByRole('alert')).toContain('refuses this admin token');
    await page.goto(`${shop.ui}#token=${encodeURIComponent(token)}`);
    await page.getByText('Live', { exact: true }).waitFor();
    expect(page.url()).toBe(shop.ui);
    await page.reload();
    await page.getByText('No requests yet').waitFor();
    forgive(problems, /401/);
  });
});
