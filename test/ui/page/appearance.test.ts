import { expect, it } from 'vitest';
import { chromiumCommand, scrollsSideways, useBrowser } from '../../support/browser.ts';
import { describeWith } from '../../support/requires.ts';
import { button, pane, sendTraffic, serveShop, tab, textOf } from './shop.ts';

/** Runs in the page: the visible texts whose contrast is under WCAG's 4.5 to 1. */
function faintTexts() {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const luminance = (colours) => {
    for (const colour of colours) {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
    }
    const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
      .map((byte) => byte / 255)
      .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const backgrounds = (node) =>
    node ? [...backgrounds(node.parentElement), getComputedStyle(node).backgroundColor] : [];
  return [...document.body.querySelectorAll('*')]
    .filter((node) => node.checkVisibility() && node.firstChild instanceof Text)
    .filter((node) => {
      const ratio = luminance([getComputedStyle(node).color]) / luminance(backgrounds(node));
      return Math.max(ratio, 1 / ratio) < 4.5;
    })
    .map((node) => node.textContent);
}

describeWith([chromiumCommand], 'the look of the live page', () => {
  const open = useBrowser();

  it('is legible in light and dark, and fits a phone', async () => {
    const shop = await serveShop();
    await sendTraffic(shop);
    await shop.order({ item: 'cup', count: 'x'.repeat(300) }, { 'X-Long': 'y'.repeat(300) });
    const { page } = await open(shop.ui, { viewport: { width: 360, height: 740 } });
    const grounds = new Set();
    const looksRight = async (text) => {
      await textOf(page.getByRole('tabpanel')).toContain(text);
      expect(await scrollsSideways(page)).toBe(false);
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        expect(await page.evaluate(faintTexts)).toEqual([]);
        grounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
      }
    };

    await textOf(tab(page, 'Requests')).toBe('Requests 5');
    await page.getByRole('option').first().click();
    await button(page, 'Copy as curl').click();
    await looksRight('The request breaks the spec');
    await button(page, 'Show its stubs').click();
    await looksRight('The first that matches answers.');
    await button(page, 'Try an example').click();
    await button(page, 'Send').click();
    await textOf(pane(page)).toContain('201');
    await looksRight('Response');
    await tab(page, 'Messages').click();
    await looksRight('order_shipped');
    expect(grounds.size).toBe(2);
  });
});
