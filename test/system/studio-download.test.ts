import { execFileSync } from 'node:child_process';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parseTurtle } from '../../src/formats/native.js';
import { accessibilityFaults } from './support/axe.js';
import { button, confirm, downloadBy, eventually, useBrowser } from './support/browser.js';

const openStudio = useBrowser();
const TWO_COLOURS = '(BLOCK (FWD_100) (RIGHT_90) (REPEAT_3 (RED_64)) (FWD_100))';
/** 20,000 long lines, of which a large GIF takes far longer than any test. */
const DENSE = '(REPEAT_100 (REPEAT_100 (FWD_100) (RIGHT_90) (RIGHT_45) (FWD_50) (RED_1) (RIGHT_2)) (FWD_1) (LEFT_1))';

async function openDownload(code: string) {
  const studio = await openStudio();
  await studio.library.create('shapes', { turtles: [{ ...parseTurtle(code), id: 'hooked', name: 'Turtle' }] });
  await studio.page.goto(`${studio.url}#/library/shapes/hooked`);
  await button(studio.page, 'Download').click();
  return studio;
}

test('a download is transparent, or Python, or a plot on chosen paper and pens with a preview', async () => {
  const { page } = await openDownload(TWO_COLOURS);
  const download = () => downloadBy(page, () => confirm(page, 'Download'));
  await page.getByRole('dialog').getByLabel('Background').selectOption('Transparent');
  const { data, info } = await sharp((await download()).bytes)
    .raw()
    .toBuffer({ resolveWithObject: true });
  expect([info.channels, data[3], data.some((level, at) => at % 4 === 3 && level === 255)]).toEqual([4, 0, true]);

  await button(page, 'Download').click();
  await page.getByLabel('Format').selectOption('python');
  const script = await download();
  expect(script.bytes.toString()).toMatch(/import.*turtle|from turtle/);
  // That name would hide the module that it imports.
  expect(script.name).toMatch(/^(?!turtle\.py).*\.py$/);

  await button(page, 'Download').click();
  await page.getByLabel('Format').selectOption('plotter');
  const preview = page.getByRole('region', { name: 'Preview' }).and(page.locator('[aria-busy=false]'));
  await preview.getByText('2 colours are drawn with one pen').waitFor();
  const onePen = await preview.getByRole('img', { name: 'The sheet' }).getAttribute('src');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel('Paper', { exact: true }).selectOption('A3');
  await page.getByLabel('Pens', { exact: true }).selectOption('2 pens');
  await page.getByLabel('Nib').selectOption('0.5 mm');
  await preview.getByText('0.5 mm').waitFor();
  expect(await preview.locator('.ink').count()).toBe(2);
  expect(await preview.getByRole('img', { name: 'The sheet' }).getAttribute('src')).not.toBe(onePen);
  const svg = (await download()).bytes.toString();
  expect(svg).toContain('width="297mm" height="420mm"');
  expect(svg.match(/stroke-width="0.5"/g)).toHaveLength(2);
});

test('a GIF shows its progress, holds up no other export, and ends with Cancel', async () => {
  const { page, url, child } = await openDownload(DENSE);
  const children = () =>
    execFileSync('ps', ['-A', '-o', 'ppid='], { encoding: 'utf8' })
      .split('\n')
      .filter((parent) => Number(parent) === child.pid).length;
  const downloads: string[] = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await page.getByLabel('Format').selectOption('gif');
  await page.getByLabel('Longer side').selectOption('2048');
  await button(page.getByRole('dialog'), 'Download').click();
  await page.getByText(/Drawing the frames: \d+%/).waitFor();

  const other = await page.request.post(`${url}api/export`, {
    data: { turtle: { code: '(FWD_5)', name: 'line' }, format: 'svg' },
  });
  expect((await other.json()).files).toMatchObject([{ name: 'line.svg' }]);
  // With its button busy.
  expect(await accessibilityFaults(page)).toEqual([]);
  expect([await page.getByRole('progressbar').count(), children()]).toEqual([1, 2]);

  await confirm(page, 'Cancel');
  await button(page, 'Keep').click();
  await eventually(children).toBe(1);
  await page.getByRole('dialog', { name: 'Keep Turtle' }).waitFor();
  expect(downloads).toEqual([]);
});
