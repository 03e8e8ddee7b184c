import { expect, it } from 'vitest';
import { chromiumCommand, useBrowser } from '../../support/browser.ts';
import { runCliJson } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import {
  button,
  eventually,
  focused,
  holding,
  markup,
  pane,
  rowsOf,
  sendTraffic,
  serveShop,
  shopFiles,
  tab,
  textOf,
} from './shop.ts';

describeWith([chromiumCommand], 'requests on the live page', () => {
  const open = useBrowser();

  it('marks, filters and explains requests as they arrive', async () => {
    const shop = await serveShop();
    const { page } = await open(shop.ui);
    await page.getByText('No requests yet').waitFor();
    await sendTraffic(shop);
    await rowsOf(page).toEqual(
      holding(/nowhere404miss/, /many200catch-all.*breaks spec/, /near miss/, /contracttwo cups/),
    );

    await page.getByRole('button', { name: /^Misses/ }).click();
    await rowsOf(page).toEqual(holding(/nowhere/));
    await page.getByRole('button', { name: /^Breaks spec/ }).click();
    await rowsOf(page).toEqual(holding(/nowhere/, /many/));
    await page.getByRole('option').last().click();
    await textOf(pane(page)).toMatch(/breaks the spec.*integer/);

    await page.getByRole('button', { name: /^Near misses/ }).click();
    await page.getByRole('searchbox').fill('ORDERS post');
    await rowsOf(page).toEqual(holding(/nearest: two cups/));
    await page.getByRole('option').click();
    await textOf(pane(page)).toMatch(/1 difference from contract “two cups”contracts.cups.yaml:1/);
    expect(await page.locator('tbody tr > *').allTextContents()).toEqual(
      holding(/count/, /2/, /3/),
    );
    await page.getByRole('searchbox').fill('no such thing');
    await page.getByText('No request fits').waitFor();
  });

  it('keeps the focus, the selection and the rows in view when more arrive', async () => {
    const shop = await serveShop();
    for (let id = 100; id < 200; id++) await shop.get(`/orders/${id}`);
    const { page } = await open(shop.ui);
    await textOf(tab(page, 'Requests')).toBe('Requests 100');
    expect(await page.getByRole('option').count()).toBeLessThan(40);
    await page.getByRole('listbox').press('End');
    await textOf(pane(page)).toContain('/orders/100');
    await button(page, 'Copy as curl').focus();
    const selected = page.getByRole('option', { selected: true });
    const place = await selected.boundingBox();

    await sendTraffic(shop);
    await textOf(tab(page, 'Requests')).toBe('Requests 104');
    expect(await selected.textContent()).toContain('/orders/100');
    expect(await selected.boundingBox()).toEqual(place);
    expect(await focused(page).textContent()).toBe('Copy as curl');
  });

  it('copies a contract that passes check, and shows credentials nowhere', async () => {
    const shop = await serveShop();
    await shop.order({ item: 'pot', count: 5 }, { Authorization: 'Bearer hush-hush-1' });
    const { page } = await open(shop.ui, { permissions: ['clipboard-read', 'clipboard-write'] });
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.getByRole('option').click();

    await button(page, 'Copy as curl').click();
    await page.getByText('Copied the curl command.').waitFor();
    const curl = await clipboard();
    expect(curl).toMatch(/^curl .*\/orders.*pot/s);
    await button(page, 'Copy as contract').click();
    await page.getByText('Copied the contract.').waitFor();
    const contract = await clipboard();
    expect(contract).toContain('pot');
    expect(await pane(page).textContent()).toMatch(/authorization/i);
    expect(curl + contract + (await page.content())).not.toContain('hush-hush-1');

    const cwd = makeFolder({
      'openapi.yaml': shopFiles['openapi.yaml'],
      'contracts/copied.yaml': contract,
    });
    const checked = await runCliJson(['check'], { cwd });
    expect(checked).toMatchObject({ code: 0, findings: [], summary: { contracts: 1 } });
  });

  it('selects the text where there is no clipboard, and resends a request', async () => {
    const shop = await serveShop();
    await shop.order({ item: 'cup', count: 2 });
    const { page } = await open(shop.ui);
    await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
    await page.getByRole('option').click();
    await button(page, 'Copy as curl').click();
    await page.getByText('The clipboard is not available').waitFor();
    await eventually(() => page.evaluate(() => String(getSelection()))).toMatch(/^curl .*cup/s);

    await button(page, 'Edit and resend').click();
    await button(page, 'Send').click();
    await textOf(pane(page)).toMatch(/^201.*contracttwo cups/);
  });

  it('shows markup from specs, contracts and requests as text', async () => {
    const shop = await serveShop();
    await shop.order({ item: markup, count: 2 }, { 'X-Note': markup });
    await shop.get('/orders/13');
    const { page } = await open(shop.ui);
    const shows = async (text) => {
      await textOf(pane(page)).toContain(text);
      expect(await page.locator('img').count()).toBe(0);
    };
    await textOf(page.getByRole('heading', { level: 1 })).toContain(`Shop ${markup}`);
    await rowsOf(page).toHaveLength(2);
    await page.getByRole('option').last().click();
    await shows(`"item": "${markup}"`);
    await page.getByRole('option').first().click();
    await shows(`odd ${markup}`);
    await button(page, 'Show its stubs').click();
    await shows(`Read ${markup}`);
  });
});
