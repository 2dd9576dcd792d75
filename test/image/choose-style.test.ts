import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeTarget } from '../../src/formats/read-target.js';
import { chooseStyle } from '../../src/image/choose-style.js';
import { Random } from '../../src/support/random.js';

const STAR = 'M150 30L220 260L35 115L265 115L80 260Z';
const outline = (colour, width = 3) => `<path d="${STAR}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
const paper = (fill) => `<rect width="300" height="300" fill="${fill}"/>`;
const fade = (from, to) =>
  `<linearGradient id="g"><stop stop-color="${from}"/><stop offset="1" stop-color="${to}"/></linearGradient>${paper('url(#g)')}`;
const clouds = `<filter id="f"><feTurbulence baseFrequency="0.02" numOctaves="4"/></filter><rect width="300" height="300" filter="url(#f)"/>`;

async function styleOf(shapes, grain = 0) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300">${paper('white')}${shapes}</svg>`;
  const clean = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer();
  const random = new Random('grain');
  const noisy = Uint8ClampedArray.from(clean, (level) => level + grain * random.bell());
  const image = sharp(noisy, { raw: { width: 300, height: 300, channels: 3 } });
  return chooseStyle(await decodeTarget(await image.png().toBuffer(), 'target.png'));
}

test.each([
  ['black lines', outline('black'), 0],
  ['a hairline', outline('black', 0.7), 0],
  ['a marker pen', outline('black', 9), 0],
  ['light lines on dark', paper('#102') + outline('gold'), 0],
  ['lines in two colours', `${outline('red')}<circle cx="150" cy="150" r="135" fill="none" stroke="blue"/>`, 0],
  ['a grainy scan in uneven light', fade('#eee', '#aaa') + outline('#333'), 14],
  [
    'a bold icon',
    '<path d="M220 80L80 220H220M80 220V80" fill="none" stroke="black" stroke-width="26" stroke-linecap="round"/>',
    0,
  ],
  ['a small crowded figure', `<g transform="scale(0.15)">${outline('black', 20)}</g>`, 0],
  [
    'a hairline in a thick frame',
    `${outline('black', 1)}<path d="M9 9h282v282H9z" fill="none" stroke="black" stroke-width="12"/>`,
    0,
  ],
  ['a doodle on ruled paper', `<path d="M0 0${'h300m-300 14'.repeat(22)}" stroke="#9bd"/>${outline('navy', 1.5)}`, 4],
  ['one straight line', '<path d="M20 150H280" stroke="black" stroke-width="3"/>', 0],
])('%s is a figure', async (_, shapes, grain) => expect(await styleOf(shapes, grain)).toBe('figure'));

test.each([
  ['a silhouette', `<path d="${STAR}"/>`],
  ['a page coloured in', `<path d="M40 40h220v220H40z" fill="#fdb" stroke="black" stroke-width="2"/>`],
  [
    'a spray of tapering leaves',
    `<path d="M150 20V280" stroke="green"/><path d="M30 22${'q60 -11 120 0q60 -11 120 0q-60 11 -120 0q-60 11 -120 0m0 17'.repeat(16)}" fill="green"/>`,
  ],
  ['a small disc', '<circle cx="100" cy="100" r="20" fill="red"/>'],
  ['lines around a filled shape', `${outline('black')}<circle cx="150" cy="150" r="30"/>`],
  ['a gradient', fade('navy', 'orange')],
  ['clouds', clouds],
])('%s is painted', async (_, shapes) => expect(await styleOf(shapes)).toBe('paint'));
