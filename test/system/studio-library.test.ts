import { packagePath } from '../../src/support/package.js';
import { accessibilityFaults } from './support/axe.js';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseTurtle } from '../../src/formats/native.js';
import { runCli } from '../support/cli.js';
import { button, chooseFile, confirm, downloadBy, dropFile, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();
const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))';
const TRIANGLE = '(REPEAT_3 (FWD_100) (RIGHT_90) (RIGHT_15) (RIGHT_15))';

test('a first visit shows art, and a gene pool is made, filled, shown, renamed, exported and deleted', async () => {
  const { page, url, folder, library, errors } = await openStudio();
  const namesIn = async (pool: string) => (await library.open(pool)).entries.map(({ turtle }) => turtle.name);
  await page.goto(url);
  expect(await inkOf(page.locator('.welcome canvas'))).toBeGreaterThan(0.02);
  expect(existsSync(join(folder, 'populations'))).toBe(false);
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'New gene pool').click();
  await page.getByLabel('Name').fill('../shapes');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('cannot be a pool’s name').waitFor();
  expect(errors.splice(0)).toEqual([expect.stringContaining('400')]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel('Name').fill('Shapes');
  await confirm(page, 'Create');
  await page.getByText('No turtles yet').waitFor();

  const files = Object.entries({ square: SQUARE, triangle: TRIANGLE }).map(([name, code]) => {
    writeFileSync(join(folder, `${name}.tcode`), code);
    return join(folder, `${name}.tcode`);
  });
  await chooseFile(page, 'Import turtles', files);
  expect(await inkOf(page.getByRole('img', { name: 'triangle' }))).toBeGreaterThan(0);
  expect(await namesIn('Shapes')).toEqual(['square', 'triangle']);

  await button(page, 'Remove square').click();
  await eventually(() => namesIn('Shapes')).toEqual(['triangle']);
  await button(page, 'Undo').click();
  await page.getByRole('img', { name: 'square' }).waitFor();

  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Slideshow').click();
  await button(page, 'Pause').click();
  expect(await accessibilityFaults(page)).toEqual([]);
  const slide = await page.getByRole('dialog').getByRole('heading').textContent();
  await page.keyboard.press('ArrowRight');
  await eventually(() => page.getByRole('dialog').getByRole('heading').textContent()).not.toBe(slide);
  await page.keyboard.press('Escape');

  await button(page, 'Rename').click();
  await page.getByLabel('Name', { exact: true }).fill('Formes à moi');
  await confirm(page, 'Rename');
  await page.getByRole('heading', { name: 'Formes à moi' }).waitFor();
  const exported = await downloadBy(page, () => button(page, 'Export as one file').click());
  await button(page, 'Delete').click();
  await confirm(page, 'Delete');
  expect([await library.has('Shapes'), await library.has('Formes à moi')]).toEqual([false, false]);

  writeFileSync(join(folder, 'sent.pool'), exported.bytes);
  await chooseFile(page, 'Import', join(folder, 'sent.pool'));
  await page.getByRole('link', { name: 'Formes à moi' }).waitFor();
  expect(await namesIn('Formes à moi')).toEqual(['square', 'triangle']);
});

test('a change from the command line appears by itself, and a name is only text', async () => {
  const { page, url, folder, library } = await openStudio();
  await page.goto(url);
  await page.getByText('Nothing here yet').waitFor();
  expect(await runCli(['pool', 'create', 'typed'], folder)).toMatchObject({ status: 0 });
  await page.getByRole('link', { name: 'typed' }).click();
  await page.getByText('No turtles yet').waitFor();

  const name = '<img src=x onerror=console.error(1)>';
  await library.add('typed', [{ ...parseTurtle(SQUARE), name }]);
  await page.getByText(name).waitFor();
  expect(await page.locator('main img').count()).toBe(0);
});

test('Esc and Back leave a turtle for its place in the grid', async () => {
  const { page, url } = await openStudio({ viewport: { width: 820, height: 600 } });
  await page.goto(`${url}#/library/mandalas`);
  const tiles = page.locator('.tile .picture');
  await tiles.nth(13).scrollIntoViewIfNeeded();
  const scrolled = await page.evaluate(() => scrollY);
  expect(scrolled).toBeGreaterThan(0);
  const leaveByEsc = async () => {
    await page.getByRole('textbox', { name: 'Program' }).focus();
    // The first only leaves the editor.
    for (const key of ['Escape', 'Escape']) await page.keyboard.press(key);
  };
  for (const leave of [() => page.goBack(), leaveByEsc]) {
    await tiles.nth(13).click();
    await page.locator('.editor').waitFor();
    await leave();
    await tiles.nth(13).and(page.locator(':focus')).waitFor();
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  }
});

test('a picture dropped on the library is offered a match, and a damaged one gets plain words', async () => {
  const { page, url, library, errors } = await openStudio();
  const picture = readFileSync(packagePath('fitness/targets/pinwheel.png'));
  await page.goto(url);
  await page.getByText('Nothing here yet').waitFor();
  await dropFile(page, 'cut.png', picture.subarray(0, 20));
  await button(page, 'Match it').click();
  expect(await page.getByRole('alert').textContent()).toMatch(
    /^cut\.png is a truncated or damaged PNG image(?!.*buffer)/,
  );
  expect(errors.splice(0)).toEqual([expect.stringContaining('400')]);
  await confirm(page, 'Cancel');

  await dropFile(
    page,
    'line.svg',
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M1 1H8V8" fill="none" stroke="red"/></svg>',
  );
  await confirm(page, 'Import its lines');
  await page.getByRole('link', { name: 'Imported' }).waitFor();
  expect((await library.open('Imported')).entries).toMatchObject([{ turtle: { name: 'line' } }]);

  await dropFile(page, 'no suffix', picture);
  await confirm(page, 'Match it');
  await page.getByRole('img', { name: 'The target' }).waitFor();
});
