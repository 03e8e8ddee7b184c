import { expect, it } from 'vitest';
import { chromiumCommand, useBrowser } from '../../support/browser.ts';
import { describeWith } from '../../support/requires.ts';
import {
  button,
  eventually,
  focused,
  holding,
  pane,
  rowsOf,
  sendTraffic,
  serveShop,
  tab,
  textOf,
} from './shop.ts';

describeWith([chromiumCommand], 'acting from the live page', () => {
  const open = useBrowser();

  it('stacks the stubs of an operation, and sends an edited example', async () => {
    const shop = await serveShop();
    const { page } = await open(shop.ui);
    await tab(page, 'Operations').click();
    await page.getByRole('searchbox').fill('cups');
    await rowsOf(page).toEqual(holding(/POST\/orders.*contract ×1/));
    await page.getByRole('option').click();
    const stubs = () => page.getByRole('list', { name: 'Stubs' }).locator('li').allTextContents();
    await eventually(async () => (await stubs())[0]).toMatch(
      /^contracttwo cups.*cups.yaml:1.*till/,
    );
    expect((await stubs()).at(-1)).toMatch(/^catch-all.*openapi.yaml:\d+/);

    const mapping = { name: 'closed', request: { method: 'POST', url: '/orders' }, response: {} };
    await fetch(`${shop.url}/__admin/mappings`, { method: 'POST', body: JSON.stringify(mapping) });
    await eventually(async () => (await stubs())[0]).toMatch(/^addedclosed/);
    await button(page, 'Reset…').click();
    await button(page, 'Reset').click();
    await eventually(async () => (await stubs())[0]).toMatch(/^contract/);

    await button(page, 'Try an example').click();
    await eventually(() => page.getByLabel('Body').inputValue()).toContain('tea');
    await page.getByLabel('Body').fill('{"item": "cup", "count": 2}');
    await page.getByLabel('Body').press('Control+Enter');
    await textOf(pane(page)).toMatch(/^201.*contracttwo cups.*"count": 2/s);
    await button(page, 'Copy as curl').click();
    await eventually(() => page.getByLabel('curl command').inputValue()).toMatch(/^curl .*cup/s);

    await page.getByLabel('Headers').fill('no colon');
    await button(page, 'Send').click();
    await textOf(page.getByRole('alert')).toBe('Write the header "no colon" as "Name: value".');
    await page.getByLabel('Path and query').fill('orders');
    await button(page, 'Send').click();
    await textOf(page.getByRole('alert')).toContain('Start the path with /');
    await textOf(tab(page, 'Requests')).toBe('Requests 1');
  });

  it('works by keyboard alone', async () => {
    const shop = await serveShop();
    await sendTraffic(shop);
    const { page } = await open(shop.ui);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await textOf(tab(page, 'Requests')).toBe('Requests 4');

    await press('/');
    await page.keyboard.type('post /orders');
    await rowsOf(page).toEqual(holding(/near miss/, /two cups/));
    await press('ArrowDown');
    await textOf(pane(page)).toContain('1 difference');
    await press('ArrowDown');
    await textOf(pane(page)).toContain('The request met this contract.');
    const active = await focused(page).getAttribute('aria-activedescendant');
    const row = page.getByRole('option', { selected: true });
    expect(await row.getAttribute('id')).toBe(active);
    expect(await row.evaluate((node) => getComputedStyle(node).outlineStyle)).toBe('solid');

    await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter');
    await textOf(pane(page)).toContain('placeOrder');
    await press('Tab', 'Tab', 'Enter');
    await page.getByText('header Content-Type').waitFor();
    await press('Tab', 'Enter');
    await eventually(() => focused(page).getAttribute('required')).toBe('');
    await press('Enter');
    await textOf(pane(page)).toMatch(/^201.*two cups/);

    await press('Shift+Tab', 'Shift+Tab', 'ArrowRight');
    await page.getByText('Message labels').waitFor();
    await press('Tab', 'Enter');
    await page.getByText(/Sent 1 message.*Nothing listens/).waitFor();

    await press('Shift+Tab', 'Shift+Tab', 'Enter', 'Escape');
    expect(await tab(page, 'Requests').textContent()).not.toBe('Requests 0');
    await press('Enter', 'Tab', 'Enter');
    await textOf(tab(page, 'Requests')).toBe('Requests 0');
    await press('/');
    await page.getByText('Why did I get this answer?').waitFor();
    expect(await focused(page).getAttribute('aria-label')).toBe('Search requests');
  });
});
