import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '../../src/image/target.js';
import { colourAt } from '../../src/render/colour-at.js';

const svg = (size, body) => Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`);
const coloursOf = (pixels) => Array.from({ length: pixels.width * pixels.height }, (_, at) => colourAt(pixels, at));
const shareOf = (pixels, colour) =>
  coloursOf(pixels).filter((each) => each === colour).length / (pixels.data.length / 4);

async function read(bytes, size = 200) {
  const warnings = [];
  const target = await decodeImage(bytes, 'x', { warn: (warning) => warnings.push(warning) });
  return { target, warnings, pixels: await target.atSize(size) };
}

describe('an SVG', () => {
  const quarter = '<rect width="12" height="6"/>';
  const icon = svg('viewBox="0 0 24 12"', quarter);
  test.each([
    ['as an icon', icon],
    ['of a huge nominal size', svg('width="2e9" height="1e9" viewBox="0 0 24 12"', quarter)],
    ['smaller than a pixel', svg('viewBox="0,0,.24,.12"', '<rect width=".12" height=".06"/>')],
    ['in inches', svg('width="0.25in" height=\'0.125in\'', quarter)],
    ['compressed', gzipSync(icon)],
    ['in UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${icon}`, 'utf16le')],
    ['after a long comment', Buffer.from(`<!-- <svg width="1"> ${'licence '.repeat(500)}-->${icon}`)],
    ['of over 10 MB', svg('viewBox="0 0 24 12"', `<desc>${'x'.repeat(11e6)}</desc>${quarter}`)],
  ])('is crisp %s', async (_, bytes) => {
    const { target, pixels } = await read(bytes);
    expect([target.width, target.height]).toEqual([1024, 512]);
    expect([shareOf(pixels, 0), shareOf(pixels, 0xffffff)]).toEqual([0.25, 0.75]);
  });

  test.each([
    [300, 200, 100],
    [-5000, 9000, 40],
    [0.5, 0.5, 0.2],
  ])('with no size shows all of a disc at %d, %d', async (x, y, radius) => {
    const { pixels } = await read(svg('', `<circle cx="${x}" cy="${y}" r="${radius}"/>`));
    expect(shareOf(pixels, 0)).toBeCloseTo(Math.PI / 4 / 1.08 ** 2, 1);
    expect(coloursOf(pixels).slice(0, 200)).not.toContain(0);
  });

  test('draws an embedded WebP, and names the pictures that it cannot draw', async () => {
    const webp = await sharp(svg('viewBox="0 0 8 8"', '<rect width="8" height="8" fill="red"/>'))
      .webp({ lossless: true })
      .toBuffer();
    const links = [`data:image/webp;base64,${webp.toString('base64')}`, 'data:image/png;base64,AAAA', 'cat.png'];
    const images = links.map((link) => `<image width="8" height="8" href="${link}"/>`);
    const { pixels, warnings } = await read(svg('viewBox="0 0 8 8"', images.join('')));
    expect(shareOf(pixels, 0xff0000)).toBeGreaterThan(0.7);
    expect(warnings).toEqual([
      expect.stringContaining('cannot be decoded'),
      expect.stringContaining('links to cat.png'),
    ]);
  });

  test('that is damaged is refused with the line', async () => {
    await expect(read(svg('viewBox="0 0 8 8"', '\n\n<g>'))).rejects.toThrow(/damaged SVG image \(see line 3\)$/);
  });
});

test('pixel art stays in blocks, and a small smooth drawing stays smooth', async () => {
  const small = (body) => sharp(svg('viewBox="0 0 20 20"', body)).png().toBuffer();
  const blocks = await read(await small('<path d="M2 2h5v5h-5z" fill="red"/><path d="M7 7h1v1h-1z"/>'));
  expect(new Set(coloursOf(blocks.pixels))).toEqual(new Set([0xffffff, 0xff0000, 0]));
  const smooth = await read(await small('<circle cx="9.7" cy="10.2" r="7"/>'));
  expect(new Set(coloursOf(smooth.pixels)).size).toBeGreaterThan(150);
});

test.each([
  ['a white badge with a red dot', '<circle r="9" fill="#fff"/><circle r="4" fill="red"/>', 0x000000],
  ['a white badge with a black dot', '<circle r="9" fill="#fff"/><circle r="4"/>', 0x808080],
  ['white inside an outline', '<circle r="9" fill="#fff" stroke="#000" stroke-width=".2"/>', 0xffffff],
])('transparency round %s shows all of it', async (_, body, background) => {
  const { pixels } = await read(svg('viewBox="-10 -10 20 20"', body));
  expect(colourAt(pixels, 0)).toBe(background);
});

test.each([
  ['gif', 'x is an animation: frame 3 of 4, the fullest, is used', 0.25],
  ['tiff', 'x has 4 pages: page 2 is used', 0.04],
])('of several frames in a %s, a blank one is never used', async (format, warning, share) => {
  const frame = (side) =>
    svg('viewBox="0 0 20 20"', `<path d="M0 0h20v20h-20z" fill="#fff"/><path d="M2 2h${side}v${side}h-${side}z"/>`);
  const frames = await Promise.all([0, 4, 10, 0].map((side) => sharp(frame(side)).removeAlpha().png().toBuffer()));
  const joined = sharp(frames, { join: { animated: true } }).toFormat(format, { compression: 'lzw' });
  const { pixels, warnings } = await read(await joined.toBuffer());
  expect([warnings, shareOf(pixels, 0)]).toEqual([[warning], share]);
});

test('a TIFF with extra channels is read by its colours', async () => {
  const plain = sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } });
  const mask = await sharp(Buffer.alloc(64), { raw: { width: 8, height: 8, channels: 1 } })
    .toColourspace('b-w')
    .png()
    .toBuffer();
  const { pixels, warnings } = await read(
    await plain.joinChannel([mask, mask]).tiff({ compression: 'none' }).toBuffer(),
  );
  expect([shareOf(pixels, 0xff0000), warnings]).toEqual([1, [expect.stringContaining('2 extra channels')]]);
});
