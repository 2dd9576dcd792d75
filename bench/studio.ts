/** How long a generation takes to appear in the studio: from the key press to the last of 24 pictures on screen. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Library } from '../src/library/library.js';
import { createStudio, listen } from '../src/studio/server.js';
import { launchChromium } from '../test/support/chromium.js';

const GENERATIONS = 30;
/** A person looks at a generation before breeding the next. */
const PAUSE_MS = 1200;

/** Runs in the page, and is a text so that no helper of the TypeScript loader gets into it. */
const TIME_ONE_GENERATION = `(async () => {
  const status = document.querySelector('.heading [role=status]');
  const generation = () => parseInt(status.textContent.replace('Generation', ''));
  const wanted = generation() + 1;
  performance.clearResourceTimings();
  const began = performance.now();
  document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'n', bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (generation() !== wanted || document.querySelectorAll('.candidate canvas[aria-busy=false]').length < 24);
  const server = performance.getEntriesByType('resource').find(({ name }) => name.endsWith('/breed')).duration;
  return { whole: performance.now() - began, server };
})()`;

interface Timing {
  whole: number;
  server: number;
}

function row(title: string, times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const cells = [times[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]].map((ms) => `${ms.toFixed(0)} ms`);
  return `| ${[title, ...cells].join(' | ')} |`;
}

const folder = await mkdtemp(join(tmpdir(), 'evoturtle-'));
await new Library(folder).create('bench', { population: { size: 24, seed: '1' } });
const server = await createStudio(folder, console.error);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${await listen(server, 0)}#/breed/bench`);
  const timings: Timing[] = [];
  for (let generation = 0; generation < GENERATIONS; generation++) {
    for (const place of [5 * generation, 5 * generation + 11])
      await page
        .locator('.candidate .picture')
        .nth(place % 24)
        .click();
    await page.waitForTimeout(PAUSE_MS);
    timings.push(await page.evaluate<Timing>(TIME_ONE_GENERATION));
  }
  console.log(`| ${GENERATIONS} generations of 24 | First | Median | Slowest |\n| --- | --: | --: | --: |`);
  console.log(
    row(
      'Key press to the last picture',
      timings.map(({ whole }) => whole),
    ),
  );
  console.log(
    row(
      'Of that, breeding and saving',
      timings.map((timing) => timing.server),
    ),
  );
} finally {
  await browser.close();
  await server.close();
  await rm(folder, { recursive: true, force: true });
}
