import sharp from 'sharp';
import { expect, test } from 'vitest';
import { accessibilityFaults } from './support/axe.js';
import { button, descriptionOf, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();

async function openGarden(generations: number, options?: Parameters<typeof openStudio>[0]) {
  const studio = await openStudio(options);
  const { page, url, library } = studio;
  const turtles = (await library.open('mandalas')).entries.slice(0, 6).map(({ turtle }) => turtle);
  await library.create('Garden', { turtles, population: { size: 6, seed: '1' } });
  if (generations > 0) await library.breed('Garden', { generations });
  await page.goto(`${url}#/breed/Garden`);
  await page.getByText(`Generation ${generations} ·`).waitFor();
  const entries = async () => (await library.open('Garden')).entries;
  return { ...studio, entries, tiles: page.locator('.candidate .picture') };
}

test('undo takes back a mistaken mark and not its generation, and redo restores what was undone', async () => {
  const { page, tiles, entries } = await openGarden(1);
  const bred = await entries();
  await tiles.first().click();
  await page.keyboard.press('ControlOrMeta+z');
  await page.getByText('Undid a mark.').waitFor();
  expect(await entries()).toEqual(bred);

  await page.keyboard.press('ControlOrMeta+z');
  await page.getByText('Generation 0').waitFor();
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await page.getByText('Redid a generation.').waitFor();
  expect(await entries()).toEqual(bred);
  await button(page, 'Redo').click();
  await page.getByText('Redid a mark.').waitFor();
  expect(await entries()).toEqual(bred.with(0, { ...bred[0], mark: 'liked' }));
  expect(await button(page, 'Redo').isDisabled()).toBe(true);
  // Four notices came, and they do not pile up.
  expect(await page.locator('.notice').count()).toBeLessThanOrEqual(1);
});

test('a branch starts from an earlier generation, and again from an ancestor in the family tree', async () => {
  const { page, library, tiles, entries } = await openGarden(2);
  const parentsNow = async () => [...new Set((await entries()).flatMap(({ turtle }) => turtle.parents ?? []))];
  const founder = (await library.generation('Garden', 0)).entries[3].turtle;
  await button(page, 'Earlier generation').click();
  await page.getByText('Generation 1 of 2').waitFor();
  await page.keyboard.press('[');
  await page.locator(`[data-turtle="${founder.id}"]`).click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Branch from 1').click();
  await page.getByText('Generation 3 ·').waitFor();
  expect(await parentsNow()).toEqual([founder.id]);

  await page.keyboard.press('n');
  await page.getByText('Generation 4 ·').waitFor();
  await tiles.nth((await entries()).findIndex(({ turtle }) => turtle.parents)).hover();
  await page.keyboard.press('o');
  await button(page, 'Family tree').click();
  const tree = page.getByRole('dialog', { name: 'Family tree' });
  const grandparent = tree.locator(`a[href$="${founder.id}"]`);
  expect(await inkOf(grandparent.locator('canvas'))).toBeGreaterThan(0);
  const [older, self] = [(await grandparent.boundingBox())!, (await tree.getByRole('link').first().boundingBox())!];
  expect(self.x - older.x).toBeGreaterThan(2 * older.width);
  expect(await tree.locator('.tree path').count()).toBeGreaterThanOrEqual(2);
  expect(await accessibilityFaults(page)).toEqual([]);
  await grandparent.click();
  await eventually(() => page.getByLabel('Name').inputValue()).toBe(founder.name);
  await button(page, 'Branch').click();
  await page.getByText('Generation 5 ·').waitFor();
  expect(await parentsNow()).toEqual([founder.id]);
  expect(await library.generations('Garden')).toEqual([0, 1, 2, 3, 4]);
});

test('a hold outlasts a reload, and breeds as the library does with it', async () => {
  const { page, library, entries } = await openGarden(0);
  const programs = async () => (await entries()).map(({ turtle }) => turtle.program);
  await page.getByRole('radio', { name: 'Shape' }).check();
  await page.reload();
  await button(page, 'Next generation').click();
  await page.getByText('Generation 1').waitFor();
  const held = await programs();

  // The same founders and seed again.
  const turtles = (await library.open('mandalas')).entries.slice(0, 6).map(({ turtle }) => turtle);
  const twinWith = async (name: string, hold?: 'shape') => {
    await library.create(name, { turtles, population: { size: 6, seed: '1' } });
    return (await library.breed(name, { hold })).entries.map(({ turtle }) => turtle.program);
  };
  expect(held).toEqual(await twinWith('held', 'shape'));
  expect(held).not.toEqual(await twinWith('free'));
});

test('on a phone the sliders come before the tiles and explain themselves, and a disliked tile is darker', async () => {
  const { page, tiles } = await openGarden(0, { viewport: { width: 390, height: 844 }, hasTouch: true });
  await page.getByText('Fitness multipliers').tap();
  await page.getByLabel('Symmetry').waitFor();
  const { y: top } = (await tiles.first().boundingBox())!;
  for (const slider of await page.getByRole('slider').all()) {
    expect((await slider.boundingBox())!.y).toBeLessThan(top);
    expect(await descriptionOf(slider)).toMatch(/\S+ \S+ \S+/);
  }
  await page.getByText('Fitness multipliers').tap();

  await inkOf(tiles.first().locator('canvas'));
  const brightness = async () => (await sharp(await tiles.first().screenshot()).stats()).channels[1].mean;
  const before = await brightness();
  await button(page, 'Dislike').first().tap();
  await page.getByText('1 disliked').waitFor();
  expect(await brightness()).toBeLessThan(0.8 * before);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  expect(await accessibilityFaults(page)).toEqual([]);
});
