import axe from 'axe-core';
import { expect, test } from 'vitest';
import { inBrowser, visit } from './browser.fixture.js';

const NAMES = [
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '</title></svg>&amp;',
  'W'.repeat(90),
];
const VIEWS = [
  ['rotate', 'People', NAMES.join('\n')],
  [
    'alternatives',
    'Possible pairs',
    [
      'source,target',
      ...[
        [0, 1],
        [1, 2],
        [2, 3],
        [3, 0],
        [0, 2],
      ].map((ends) => ends.map((end) => NAMES[end])),
    ].join('\n'),
  ],
];

inBrowser('Both views', () => {
  test.each(VIEWS)(
    '%s keeps names as text, fits a phone, passes axe and prints',
    async (view, label, text) => {
      const { page, field, submit, shown, button } = await visit(view, {
        viewport: { width: 320, height: 640 },
        prepare: () => (window.print = () => (document.title = 'printed')),
      });
      await field(label).fill(text);
      await submit();
      expect(new Set(await shown('.card bdi').allInnerTexts())).toEqual(new Set(NAMES));
      expect(await page.locator('.report :is(script, img)').count()).toBe(0);

      await page.evaluate(() =>
        document.querySelectorAll('details').forEach((details) => (details.open = true)),
      );
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run()');
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);

      await button('Print').click();
      expect(await page.title()).toBe('printed');
      await page.emulateMedia({ media: 'print' });
      expect([await shown('.report').count(), await shown('form, nav, button').count()]).toEqual([1, 0]);
    },
  );

  test('both work by keyboard alone', async () => {
    const { page, shown, field, button } = await visit('rotate');
    const { keyboard } = page;
    async function tabTo(target, key = 'Tab') {
      for (let presses = 0; !(await target.evaluate((element) => element.matches(':focus'))); presses++) {
        expect(presses).toBeLessThan(30);
        await keyboard.press(key);
      }
    }
    await tabTo(field('People'));
    await keyboard.type('Ann\nBo\nCy\nDi');
    await tabTo(field('Rounds'));
    await keyboard.type('3\n');
    expect(await shown('.summary').innerText()).toContain('3 rounds with no repeats');
    expect(await shown(':focus').innerText()).toBe('Schedule');
    await keyboard.press('Tab');
    const [download] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
    expect(download.suggestedFilename()).toBe('schedule.xlsx');

    await tabTo(page.getByRole('link', { name: 'Find alternatives' }), 'Shift+Tab');
    await keyboard.press('Enter');
    await tabTo(button('Cost table'));
    await keyboard.press('Space');
    await tabTo(button('Find matchings'));
    await keyboard.press('Enter');
    expect(await shown('.summary').innerText()).toContain('Best possible');
  });

  test('a browser that stores nothing still works, and says so', async () => {
    const { page, field, submit } = await visit('rotate', {
      prepare: () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('refused') }),
    });
    await field('People').fill('Ann\nBo');
    expect(await submit()).toContain('5 rounds with 4 repeats');
    expect(await page.getByText('a reload may lose').count()).toBe(1);
  });
});
