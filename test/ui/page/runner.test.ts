import { expect, it, onTestFinished } from 'vitest';
import { chromiumCommand, useBrowser } from '../../support/browser.ts';
import { startCli } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { pane, tab, textOf } from './shop.ts';

describeWith([chromiumCommand], 'the live page of the stub runner', () => {
  const open = useBrowser();

  it('leads from the list of artifacts to the stubs of a WireMock root', async () => {
    const mapping = { name: 'in stock', request: { method: 'GET', url: '/stock' }, response: {} };
    const cwd = makeFolder({ 'depot/mappings/stock.json': mapping });
    const runner = startCli(['run', './depot', '--port', '0', '--format', 'json'], { cwd });
    onTestFinished(() => runner.stop());
    await runner.waitFor(/^}/m);
    const { summary } = JSON.parse(runner.output.stdout);

    const list = await open(`${summary.url}/__admin/ui`);
    const link = await list.page.getByRole('link', { name: 'depot' }).getAttribute('href');
    const { page } = await open(link);
    await tab(page, 'Operations').click();
    await page.getByRole('option', { name: '/stock' }).click();
    await textOf(pane(page)).toMatch(/No spec declares this route.*mappingin stock.*stock\.json/);
    await tab(page, 'Messages').click();
    expect(await page.getByRole('tabpanel').textContent()).toContain('No messages to trigger');
  });
});
