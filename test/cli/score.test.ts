import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { colourAt } from '../../src/render/colour-at.js';
import { pixelsOf } from '../../src/render/pixels.js';
import { runCli, scratchFolder } from '../support/cli.js';

test('by distance a near copy beats a bare line, and score says that mismatch disagrees', async () => {
  const folder = scratchFolder();
  const files = {
    'box.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 104"><path d="M10 10h100v84H10zM10 52h100" fill="none" stroke="#00d" stroke-width=".5"/></svg>`,
    'near.tcode': '(REPEAT_2 (FWD_100) (RIGHT_90) (FWD_50) (REPEAT_3 (FWD_10)) (RIGHT_90))',
    'bare.tcode': '(FWD_100)',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const words = ['score', 'near.tcode', 'bare.tcode', '--target=box.svg'];
  const usual = await runCli(words, folder);
  expect(usual.stdout).toMatch(/distance.*\n.*bare.tcode\n.*near.tcode\n/);
  expect(usual.stderr).toContain('By distance the winner is near.tcode, not bare.tcode');

  const rows = JSON.parse((await runCli([...words, '--by=distance', '--overlay=o.png', '--json'], folder)).stdout);
  expect(rows.map(({ file }) => file)).toEqual(['near.tcode', 'bare.tcode']);
  expect(rows[1].precision).toBe(1);
  expect(rows[1].recall).toBeCloseTo(100 / 468, 1);
  const overlay = await pixelsOf(sharp(join(folder, 'o.png')));
  const at = (x, y) => colourAt(overlay, Math.floor(y * 6.4) * overlay.width + Math.floor(x * 6.4));
  // The middle bar is missing, the top side strays, and the left side is matched.
  expect([at(60, 52), at(60, 12)]).toEqual([0x0072e6, 0xe64b00]);
  expect(at(10, 30) >> 16).toBe(at(10, 30) & 0xff);
});
