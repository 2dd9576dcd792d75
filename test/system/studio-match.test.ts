import { packagePath } from '../../src/support/package.js';
import { accessibilityFaults } from './support/axe.js';
import { pathToFileURL } from 'node:url';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readTurtle } from '../../src/formats/read.js';
import { Random } from '../../src/support/random.js';
import { drawingOf } from '../support/drawings.js';
import { startStudio } from '../support/studio.js';
import { button, confirm, dropFile, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();

function runFolder(folder: string, address: string): string {
  return join(folder, 'populations', '.studio', 'runs', address.split('/').at(-1)!);
}

function resultIn(run: string) {
  return JSON.parse(readFileSync(join(run, 'result.json'), 'utf8'));
}

test('a sketch has undo and outlasts a reload, and becomes a figure whose front is a strip', async () => {
  const { page, url, folder, library } = await openStudio();
  await page.goto(`${url}#/match`);
  const pad = page.getByRole('img', { name: 'Your sketch' });
  const sketched = () => pad.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const paper = (await pad.boundingBox())!;
  const sketch = async (...places: number[]) => {
    for (let at = 0; at < places.length; at += 2) {
      await page.mouse.move(paper.x + places[at] * paper.width, paper.y + places[at + 1] * paper.height);
      if (at === 0) await page.mouse.down();
    }
    await page.mouse.up();
    return sketched();
  };
  const house = await sketch(0.2, 0.8, 0.2, 0.45, 0.4, 0.15, 0.8, 0.55, 0.7, 0.8, 0.2, 0.8);
  const spoilt = await sketch(0.1, 0.1, 0.9, 0.9);
  expect(spoilt).not.toBe(house);
  await page.keyboard.press('ControlOrMeta+z');
  await eventually(sketched).toBe(house);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await eventually(sketched).toBe(spoilt);
  await page.reload();
  await eventually(sketched).toBe(spoilt);
  await button(page, 'Clear').click();
  for (const key of ['ControlOrMeta+z', 'ControlOrMeta+z']) await page.keyboard.press(key);
  await eventually(sketched).toBe(house);
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Match sketch').click();
  expect(await inkOf(page.getByRole('img', { name: 'The turtle’s picture' }))).toBeGreaterThan(0);
  await page.getByRole('img', { name: 'error by generation' }).waitFor();
  // It may have finished by itself, and then there is no button to press.
  const run = runFolder(folder, page.url());
  await page.request.patch(page.url().replace('#/match', 'api/runs'), { data: { isRunning: false } });
  const chosen = page.getByRole('region', { name: 'Shorter or closer' }).getByRole('button', { pressed: true });
  await chosen.waitFor();
  const { style, front } = resultIn(run);
  expect(style).toBe('figure');
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await chosen.innerText()).toMatch(/^Faithful/);
  await page.getByText('mean gap between lines').waitFor();
  await chosen.press('Home');
  await eventually(() => chosen.innerText()).toContain(`${front[0].nodes} node`);

  // The shortest program leaves much of the house out, which the overlay shows in blue.
  await page.getByRole('radio', { name: 'Differences' }).check();
  await eventually(async () => {
    const source = await page.getByRole('img', { name: 'missing line in blue' }).getAttribute('src');
    const pixels = await sharp(Buffer.from(source!.split(',')[1], 'base64'))
      .removeAlpha()
      .raw()
      .toBuffer();
    return pixels.filter((red, at) => at % 3 === 0 && pixels[at + 2] - red > 200).length;
  }).toBeGreaterThan(1000);

  await page.getByRole('link', { name: 'Open turtle' }).click();
  await page.locator('.editor').waitFor();
  await page.keyboard.press('Escape');
  expect(await chosen.and(page.locator(':focus')).innerText()).toContain(`${front[0].nodes} node`);
  await button(page, 'Keep').click();
  await confirm(page, 'Keep');
  const { program, canvas } = await readTurtle(join(run, front[0].file));
  expect((await library.open('Favourites')).entries).toMatchObject([{ turtle: { name: 'Sketch', program, canvas } }]);

  await page.goto(pathToFileURL(join(run, 'report.html')).href);
  expect(await page.getByRole('main').count()).toBe(1);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a shaky star is shown both faithful and tidy, and either can be kept', async () => {
  const { page, url, folder, library } = await openStudio();
  const random = new Random('shaky');
  const corners = Array.from({ length: 10 }, (_, at) => {
    const [angle, radius] = [(at * Math.PI) / 5, at % 2 === 0 ? 85 : 38];
    return [Math.sin(angle), -Math.cos(angle)].map((way) => 100 + radius * way + random.between(-4, 4));
  });
  await page.goto(`${url}#/match`);
  await button(page, 'Choose a file').waitFor();
  await dropFile(
    page,
    'star.png',
    await drawingOf(`<polygon points="${corners.join(' ')}"/>`)
      .png()
      .toBuffer(),
  );
  await page.getByRole('img', { name: 'The turtle’s picture' }).waitFor();
  const address = page.url().replace('#/match', 'api/runs');
  await eventually(async () => (await (await page.request.get(address)).json()).generation).toBeGreaterThanOrEqual(20);
  await page.request.patch(address, { data: { isRunning: false } });

  expect(await inkOf(page.getByRole('img', { name: 'The tidy figure' }))).toBeGreaterThan(0);
  const run = runFolder(folder, page.url());
  const { best, tidy } = resultIn(run);
  const strip = page.getByRole('region', { name: 'Shorter or closer' });
  await button(strip, `Faithful ${best.nodes} nodes`).waitFor();
  await button(strip, `Tidy ${tidy.nodes} nodes`).click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Keep').click();
  await confirm(page, 'Keep');
  const { program } = await readTurtle(join(run, tidy.file));
  expect((await library.open('Favourites')).entries).toMatchObject([{ turtle: { program } }]);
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
  await page.getByLabel('Brush').selectOption('Broad');
  await page.getByLabel('Detail').selectOption('Finest');
  await dropFile(page, 'waves.jpg', photo);
  const picture = page.getByRole('img', { name: 'The turtle’s picture' });
  await picture.waitFor();
  const run = runFolder(folder, page.url());

  await page.reload();
  await button(page, 'Stop').click();
  await page.getByText('PSNR').waitFor();
  const first = resultIn(run);
  expect(first.settings).toMatchObject({ style: 'paint', maxSteps: 300_000, lineWidth: 5 });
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

test('a pen drawing is made with the user’s own pens, and a wrong colour loses nothing', async () => {
  const { page, url, folder, errors } = await openStudio();
  const picture = readFileSync(packagePath('fitness/targets/pinwheel.png'));
  await page.goto(`${url}#/match`);
  await page.getByLabel('Aim for').selectOption('A pen drawing');
  await page.getByLabel('Detail').selectOption('Loose');
  await page.getByLabel('Nib').selectOption('Very broad');
  await page.getByLabel('Pens').selectOption('My own colours…');
  await page.getByLabel('Colours').fill('nave');
  await dropFile(page, 'pinwheel.png', picture);
  await page.getByRole('alert').getByText('is not a colour').waitFor();
  expect(errors.splice(0)).toEqual([expect.stringContaining('400')]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Colours').fill('navy');
  await dropFile(page, 'pinwheel.png', picture);
  await page.getByRole('img', { name: 'The turtle’s picture' }).waitFor();
  await page.request.patch(page.url().replace('#/match', 'api/runs'), { data: { isRunning: false } });
  const { settings } = resultIn(runFolder(folder, page.url()));
  expect(settings).toMatchObject({ style: 'pen', pens: '#000080', maxSteps: 3000, lineWidth: 4.5, tones: 'lifted' });

  await button(page, 'Other choices').click();
  await page.getByLabel('Aim for').selectOption('A short program');
  await confirm(page, 'Match it');
  await page.getByText(/Evolving|Finished/).waitFor();
  expect(readFileSync(join(runFolder(folder, page.url()), 'target.original'))).toEqual(picture);
});
