import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parseProgram } from '../../src/language/parse.js';
import { PAPER } from '../../src/styles/looks/canvas.js';
import { runCli } from '../support/cli.js';
import { accessibilityFaults } from './support/axe.js';
import { button, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();

test('a map is made on light paper and resumed, and a click on a niche starts breeding from its turtle', async () => {
  const { page, url, library } = await openStudio();
  await page.goto(`${url}#/map`);
  await page.getByLabel('Down').selectOption('hue');
  await page.getByLabel('Background').selectOption('Ink on light paper');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Make the map').click();
  const niches = page.getByRole('table', { name: 'Symmetry across, hue down' }).getByRole('button');
  expect(await inkOf(niches.first().locator('canvas'))).toBeGreaterThan(0);
  const address = page.url().replace('#/map', 'api/runs');
  const stop = async () => (await page.request.patch(address, { data: { isRunning: false } })).json();
  const { generation } = await stop();
  await button(page, 'Resume').click();
  await page.getByText('Evolving').waitFor();
  await eventually(async () => (await (await page.request.get(address)).json()).generation).toBeGreaterThan(generation);
  const { map, warnings } = await stop();
  expect(warnings ?? []).not.toContainEqual(expect.stringContaining('report'));
  await button(page, 'Resume').waitFor();
  await eventually(() => niches.count()).toBe(map.niches.length);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await (await page.request.get(`${url}api/runs`)).json()).toEqual([]);

  const { column, row, turtle } = map.niches.at(-1);
  const cell = page.locator('tbody tr').nth(row).locator('td').nth(column).getByRole('button');
  await cell.hover();
  await page.keyboard.press('o');
  await eventually(() => page.getByLabel('Name').inputValue()).toBe(turtle.name);
  await page.keyboard.press('Escape');
  await cell.and(page.locator(':focus')).click();
  await page.getByText('Generation 0').waitFor();
  const { breeding, entries } = await library.open('Garden');
  expect(breeding?.background).toBe(PAPER);
  expect(entries.map((entry) => entry.turtle.program)).toContainEqual(parseProgram(turtle.code, 'the niche'));
});

test('a map’s report is accessible, and fits a phone', async () => {
  const { page, folder } = await openStudio({ viewport: { width: 390, height: 844 } });
  await runCli(
    'evolve --map hue,density --generations 1 --islands 1 --size 64 --workers 1 --out map'.split(' '),
    folder,
  );
  await page.goto(pathToFileURL(join(folder, 'map', 'report.html')).href);
  await page.getByRole('region', { name: 'The map' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});
