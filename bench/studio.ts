/** How long a generation takes to appear in the studio: from the key press to the last of 24 pictures on screen. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Library } from '../src/pools/library.js';
import { createStudio, listen } from '../src/studio/server.js';
import { launchChromium } from '../test/support/chromium.js';
import { median, printTable } from './support/table.js';

const GENERATIONS = 30;
/** The server works out a generation ahead, if it is given the time. */
const PAUSES_MS = { 'After a pause': 1200, 'Straight after a mark': 0 };

/** Runs in the page, and is a text so that no helper of the TypeScript loader gets into it. */
const TIME_ONE_GENERATION = `(async () => {
  const status = document.querySelector('.heading [role=status]');
  const generation = () => parseInt(status.textContent.replace('Generation', ''));
  const wanted = generation() + 1;
  const began = performance.now();
  document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'n', bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (generation() !== wanted || document.querySelectorAll('.candidate canvas[aria-busy=false]').length < 24);
  return performance.now() - began;
})()`;

const folder = await mkdtemp(join(tmpdir(), 'evoturtle-'));
await new Library(folder).create('bench', { population: { size: 24, seed: '1' } });
const server = await createStudio(folder, console.error);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${await listen(server, 0)}#/breed/bench`);
  const pictures = page.locator('.candidate .picture');
  const rows: string[][] = [];
  for (const [title, pause] of Object.entries(PAUSES_MS)) {
    const times: number[] = [];
    for (let generation = 0; generation < GENERATIONS; generation++) {
      for (const place of [5 * generation, 5 * generation + 11]) await pictures.nth(place % 24).click();
      await page.waitForTimeout(pause);
      times.push(await page.evaluate<number>(TIME_ONE_GENERATION));
    }
    rows.push([title, ...[times[0], median(times), Math.max(...times)].map((ms) => `${ms.toFixed(0)} ms`)]);
  }
  printTable(['Key press to the last of 24 pictures', 'First', 'Median', 'Slowest'], rows);
} finally {
  await browser.close();
  await server.close();
  await rm(folder, { recursive: true, force: true });
}
