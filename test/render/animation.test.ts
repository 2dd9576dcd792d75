import sharp from 'sharp';
import { expect, test } from 'vitest';
import { animate } from '../../src/render/animation.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { Segments } from '../../src/turtle/segments.js';

const canvas = { ...plainCanvas(64), lineWidth: 4 };
const corner = new Segments();
corner.add(6, 6, 56, 6, 0);
corner.add(56, 6, 56, 56, 0);

test.each(['gif', 'webp'] as const)('a %s shows the lines growing at an even speed', async (format) => {
  const film = sharp(await animate(corner, canvas, format), { animated: true });
  const { pages = 0, format: written } = await film.metadata();
  expect([written, pages]).toEqual([format, 50]);
  const levels = await film.removeAlpha().greyscale().raw().toBuffer();
  const inkIn = (frame) => levels.subarray(frame * 4096, (frame + 1) * 4096).filter((level) => level < 128).length;
  for (const frame of [0, 12, 24, 37, 49]) expect(Math.abs(inkIn(frame) - 12 - 8 * (frame + 1))).toBeLessThan(8);
});

test('a drawing without lines gives the background', async () => {
  const { channels } = await sharp(await animate(new Segments(), canvas, 'gif')).stats();
  expect(channels[0].min).toBe(255);
});

test('a canvas too large to hold its frames is refused', async () => {
  await expect(animate(corner, plainCanvas(4096), 'gif')).rejects.toThrow('too large for an animation');
});
