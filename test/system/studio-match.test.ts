import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readTurtle } from '../../src/formats/read.js';
import { startStudio } from '../support/studio.js';
import { button, confirm, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();

function runFolder(folder: string, address: string): string {
  return join(folder, 'populations', '.studio', 'runs', address.split('/').at(-1)!);
}

function resultIn(run: string) {
  return JSON.parse(readFileSync(join(run, 'result.json'), 'utf8'));
}

test('a sketch becomes a figure, and a turtle from its front is kept', async () => {
  const { page, url, folder, library } = await openStudio();
  await page.goto(`${url}#/match`);
  const paper = (await page.getByRole('img', { name: 'Your sketch' }).boundingBox())!;
  const moveTo = (x: number, y: number) => page.mouse.move(paper.x + x * paper.width, paper.y + y * paper.height);
  await moveTo(0.2, 0.8);
  await page.mouse.down();
  for (const [x, y] of [
    [0.2, 0.45],
    [0.5, 0.15],
    [0.8, 0.45],
    [0.8, 0.8],
    [0.2, 0.8],
  ])
    await moveTo(x, y);
  await page.mouse.up();
  await button(page, 'Match sketch').click();
  expect(await inkOf(page.getByRole('img', { name: 'The turtle’s picture' }))).toBeGreaterThan(0);
  await page.getByRole('img', { name: 'error by generation' }).waitFor();

  // It may have finished by itself, and then there is no button to press.
  const run = runFolder(folder, page.url());
  await page.request.patch(page.url().replace('#/match', 'api/runs'), { data: { isRunning: false } });
  await page.getByLabel('Shorter or closer').press('Home');
  const { style, front } = resultIn(run);
  expect(style).toBe('figure');
  await eventually(() => page.getByLabel('Shorter or closer').getAttribute('aria-valuetext')).toMatch(
    `${front[0].nodes} node`,
  );
  await button(page, 'Keep').click();
  await confirm(page, 'Keep');
  const { program, canvas } = await readTurtle(join(run, front[0].file));
  expect((await library.open('Favourites')).entries).toMatchObject([{ turtle: { name: 'Sketch', program, canvas } }]);
});

test('a dropped photograph is painted, and the run outlives a reload and a killed studio', async () => {
  const { page, url, folder, child, ended, errors } = await openStudio();
  const pixels = Buffer.from(
    Array.from({ length: 3 * 96 * 64 }, (_, at) => 128 + 120 * Math.sin((at % 3) + at ** 1.1 / 900)),
  );
  const photo = await sharp(pixels, { raw: { width: 96, height: 64, channels: 3 } })
    .jpeg()
    .toBuffer();
  await page.goto(`${url}#/match`);
  await page.getByLabel('Aim for').selectOption('paint');
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'waves.jpg'));
      return transfer;
    },
    [...photo],
  );
  await page.locator('.drop-zone').dispatchEvent('drop', { dataTransfer });
  const picture = page.getByRole('img', { name: 'The turtle’s picture' });
  await picture.waitFor();
  const run = runFolder(folder, page.url());

  await page.reload();
  await button(page, 'Stop').click();
  await page.getByText('PSNR').waitFor();
  const first = resultIn(run);
  expect(first.best.psnr).toBeGreaterThan(first.blank.psnr);
  expect(await inkOf(picture)).toBeGreaterThan(0.5);

  await button(page, 'Resume').click();
  await page.getByText('PSNR').waitFor({ state: 'detached' });
  child.kill('SIGKILL');
  // The run's process holds the studio's output open until it has saved itself.
  await ended;
  const second = resultIn(run);
  expect(second.generations).toBeGreaterThan(first.generations);
  await page.getByText('The studio is not running').waitFor();

  await startStudio(folder, new URL(url).port);
  await page.getByRole('link', { name: 'Open turtle' }).click();
  await page.getByText(`${second.best.psnr.toFixed(1)} dB`).waitFor();
  expect(errors.splice(0).filter((error) => !error.includes('net::ERR_'))).toEqual([]);

  await page.getByRole('navigation').getByText('Match an image').click();
  await page.getByRole('link', { name: 'waves' }).click();
  await button(page, 'Delete this run').click();
  await confirm(page, 'Delete');
  expect([existsSync(run), readdirSync(join(run, '..'))]).toEqual([false, ['.gitignore']]);
});
