import { expect, test } from 'vitest';
import { decodeTarget } from '../../src/formats/read-target.js';
import { estimateCanvas } from '../../src/image/estimate-canvas.js';
import { contrast } from '../../src/image/ink.js';
import { readSkeleton } from '../../src/image/skeleton.js';
import { pixelsOf } from '../../src/render/pixels.js';
import { InputError } from '../../src/support/errors.js';
import { parseColour } from '../../src/turtle/colour.js';
import { drawingOf } from '../support/drawings.js';

const KITE = '<path d="M40 90L100 30L170 90L100 150Z M40 90H170"/>';
const FRAME = { x: 40, y: 30, width: 130, height: 120 };

test.each([
  { name: 'plain' },
  { name: 'thick', width: 14 },
  { name: 'hairline', width: 1, levels: 40 },
  { name: 'light on dark', paper: '#102030', ink: '#ffe080' },
  { name: 'pale', ink: '#d0d0d0' },
  { name: 'wide margin', size: 900 },
  { name: 'JPEG on off-white', paper: '#f2ead8', ink: '#404040', quality: 75, levels: 10 },
  { name: 'with a speck', extra: '<rect x="190" y="5" width="1" height="1" stroke="none" fill="#000"/>', size: 400 },
])(
  'finds the frame, width, paper and ink of a drawing: $name',
  async ({ quality, extra = '', levels = 4, ...style }) => {
    const { width = 3, paper = '#ffffff', ink = '#000000', size = 200 } = style;
    const image = drawingOf(KITE + extra, style);
    const target = await decodeTarget(await (quality ? image.jpeg({ quality }) : image.png()).toBuffer(), 'kite');
    const pixels = await target.atSize(size);
    const canvas = estimateCanvas(pixels);
    for (const [side, place] of Object.entries(FRAME)) expect(Math.abs(canvas.frame[side] - place)).toBeLessThan(1.2);
    expect(Math.abs(canvas.lineWidth / width - 1)).toBeLessThan(0.15);
    expect(contrast(parseColour(canvas.background), parseColour(paper))).toBeLessThanOrEqual(levels);
    expect(contrast(readSkeleton(pixels, 'kite').skeleton.ink ?? NaN, parseColour(ink))).toBeLessThanOrEqual(levels);
  },
);

test('a very rough JPEG may seem thinner and darker, but has as much ink', async () => {
  const jpeg = await drawingOf(KITE, { ink: '#404040' }).jpeg({ quality: 25 }).toBuffer();
  const pixels = await (await decodeTarget(jpeg, 'kite')).atSize(200);
  const ink = estimateCanvas(pixels).lineWidth * contrast(readSkeleton(pixels, 'kite').skeleton.ink ?? NaN, 0xffffff);
  expect(Math.abs(ink / (3 * contrast(0x404040, 0xffffff)) - 1)).toBeLessThan(0.1);
});

test('a line along the very edge is not taken for the paper', async () => {
  const canvas = estimateCanvas(await pixelsOf(drawingOf('<path d="M2 2H198V198H2Z"/>', { width: 4 })));
  expect(canvas.background).toBe('#ffffff');
  expect(canvas.frame.width).toBeCloseTo(196, 0);
});

test('a pale ink counts beside a dark one', async () => {
  const pixels = await pixelsOf(drawingOf('<path d="M20 20V180"/><path d="M60 100H180" stroke="#b0d8b0"/>'));
  expect(estimateCanvas(pixels).frame.width).toBeGreaterThan(159);
  expect(readSkeleton(pixels, 'two').skeleton.ink).toBeUndefined();
});

test('what the user gives wins', async () => {
  const canvas = estimateCanvas(await pixelsOf(drawingOf(KITE)), { lineWidth: 9, background: 'ivory' });
  expect(canvas).toMatchObject({ lineWidth: 9, background: '#fffff0' });
});

test.each(['#fff', '#345'])('a blank image of %s is refused by name', async (paper) => {
  const pixels = await pixelsOf(drawingOf('', { paper }));
  expect(() => estimateCanvas(pixels, {}, 'empty.png')).toThrow(
    new InputError('empty.png is blank: it has no lines to draw'),
  );
});
