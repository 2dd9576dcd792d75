import { PAPER } from '../../src/styles/looks/canvas.js';
import { expect, test } from 'vitest';
import { button, confirm, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();

test('a population is marked by click and key, tuned, bred, kept from and taken back', async () => {
  const { page, url, library } = await openStudio();
  const population = () => library.open('Garden');
  const idsOf = async () => (await population()).entries.map(({ turtle }) => turtle.id);
  await page.goto(`${url}#/breed`);
  await button(page, 'Start with ink on paper').click();
  const pictures = page.locator('.candidate canvas');
  await eventually(() => pictures.count()).toBe(24);
  expect(await inkOf(pictures.last())).toBeGreaterThan(0);
  const founders = await idsOf();
  expect((await population()).breeding?.background).toBe(PAPER);

  await pictures.first().click();
  for (const key of ['ArrowRight', 'd', 'ArrowDown', 'i']) await page.keyboard.press(key);
  await page.getByLabel('How far they stray').fill('0.8');
  await page.getByLabel('Symmetry').fill('-2');
  await eventually(population).toMatchObject({ breeding: { stray: 0.8, multipliers: { symmetry: -2 } } });
  const { entries } = await population();
  expect([entries[0].mark, entries[1].mark, entries[7].immortal]).toEqual(['liked', 'disliked', true]);
  await page.reload();
  await page.getByText('Generation 0 · 1 liked, 1 disliked, 1 immortal').waitFor();

  await page.keyboard.press('n');
  await page.getByText('Generation 1 · 1 immortal').waitFor();
  const children = await idsOf();
  expect(children[7]).toBe(founders[7]);
  expect(children).not.toContain(founders[1]);

  const child = (await population()).entries.findIndex(({ turtle }) => turtle.parents !== undefined);
  await pictures.nth(child).hover();
  await page.keyboard.press('k');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await page.locator('main:focus-within').count()).toBe(1);
  expect((await library.open('Favourites')).entries).toMatchObject([{ turtle: { id: children[child] } }]);
  await pictures.nth(child).hover();
  await page.keyboard.press('o');
  expect(await inkOf(page.getByRole('region', { name: 'Parents' }).locator('canvas').first())).toBeGreaterThan(0);
  await page.goBack();

  await button(page, 'Undo').click();
  await page.getByText('Generation 0').waitFor();
  expect(await idsOf()).toEqual(founders);
});

test('on a tablet, a starter pool is bred by touch and nothing spills sideways', async () => {
  const { page, url, library } = await openStudio({ viewport: { width: 820, height: 1180 }, hasTouch: true });
  await page.goto(url);
  await page.getByRole('link', { name: 'mandalas' }).tap();
  await button(page, 'Breed from these').tap();
  await page.getByLabel('Name').fill('Mine');
  await page.getByLabel('Turtles', { exact: true }).and(page.locator('input')).fill('6');
  await confirm(page, 'Create');
  await button(page, 'Immortal').nth(2).tap();
  await button(page, 'Next generation').tap();
  await page.getByText('Generation 1').waitFor();
  const survivor = (await library.open('Mine')).entries[2];
  expect(survivor.immortal).toBe(true);
  expect((await library.open('mandalas')).entries.map(({ turtle }) => turtle.id)).toContain(survivor.turtle.id);

  for (const [view, sign] of [
    ['Library', '.covers'],
    ['Breed', '.candidate'],
    ['Map', '.run-choices'],
    ['Match an image', '.sketch'],
    ['Turtle', '.editor'],
  ]) {
    await page.getByRole('navigation').getByText(view).tap();
    await page.locator(sign).first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBeLessThanOrEqual(820);
  }

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await button(page, 'Light or dark').tap();
  await page.reload();
  await eventually(background).not.toBe(light);
});
