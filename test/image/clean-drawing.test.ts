import sharp from 'sharp';
import { expect, test } from 'vitest';
import { cleanDrawing, readDrawing } from '../../src/image/clean-drawing.js';
import { contrast, findInk, paperOf, strengthOn } from '../../src/image/ink.js';
import { dilate } from '../../src/image/morphology.js';
import { decodeImage } from '../../src/image/target.js';
import { colourAt } from '../../src/render/colour-at.js';
import { pixelsOf } from '../../src/render/pixels.js';
import { Random } from '../../src/support/random.js';

const SIDE = 300;
const face = (ink, mouth = ink) => `<g fill="none" stroke-width="3"><circle cx="150" cy="150" r="80" stroke="${ink}"/>
  <path d="M110 180h80" stroke="${mouth}"/></g><circle cx="120" cy="130" r="2" fill="${ink}"/>`;
const all = (fill) => `<rect width="300" height="300" fill="${fill}"/>`;
const rules = (turn, colour) =>
  `<path d="${'m-500 20h500'.repeat(20).replace('m-500', 'M-100')}" stroke="${colour}" transform="rotate(${turn} 150 150)"/>`;
const FADE = `<linearGradient id="g"><stop stop-opacity="0"/><stop offset="1" stop-opacity=".5"/></linearGradient>${all('url(#g)')}`;
const SHADOW = '<path d="M0 160l170-20 30 160H0z" opacity=".45"/>';
const SHEET = '<path d="M40 30l225 10 5 235-240-8z" fill="#e8e4da"/>';
const GRAINED = `<filter id="w"><feTurbulence baseFrequency=".01 .3"/><feColorMatrix values="${'0 '.repeat(15)}.9 0 0 0 0"/></filter>
  <rect width="300" height="300" filter="url(#w)"/>`;
const svg = (body, side = SIDE) =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}" viewBox="0 0 300 300">${body}</svg>`,
  );

async function pictureOf(body, grain = 0) {
  const pixels = await pixelsOf(sharp(svg(body)));
  const random = new Random('grain');
  const noisy = Uint8ClampedArray.from(pixels.data, (level, at) =>
    at % 4 < 3 ? level + grain * random.bell() : level,
  );
  return { ...pixels, data: new Uint8Array(noisy) };
}

test.each([
  ['uneven light on tinted paper', all('#e6d8a8') + face('#333') + FADE, 4],
  ['a hard shadow', all('#ddd') + face('#333') + SHADOW, 4],
  ['slanting rules', all('#f4f1e6') + rules(4, '#8fb0dc') + face('#333') + FADE, 3],
  ['squares drawn by a computer', all('#fff') + rules(0, '#9cf') + rules(90, '#9cf') + face('#000'), 0],
  ['a wooden table', all('#b98550') + GRAINED + SHEET + face('#333'), 3],
  ['a grey table', all('#999') + GRAINED + SHEET + face('#333'), 3],
  ['a plain dark table', all('#402818') + SHEET + face('#000'), 0],
])('takes out %s, and keeps the lines and the eye black', async (_, body, grain) => {
  const [cleaned, wanted] = [cleanDrawing(await pictureOf(body, grain)), await pictureOf(all('#fff') + face('#000'))];
  const near = dilate(strengthOn(wanted, 0xffffff), 2).levels;
  let [stray, lost] = [0, 0];
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [found, right] = [colourAt(cleaned, at), colourAt(wanted, at)];
    if (near[at] === 0 && found !== 0xffffff) stray++;
    if (right === 0 && contrast(found, 0) > 96) lost++;
  }
  expect({ stray, lost }).toEqual({ stray: 0, lost: 0 });
});

test('keeps each ink’s colour under yellow light', async () => {
  const cleaned = cleanDrawing(await pictureOf(all('#e0d090') + face('#403824', '#e02018') + FADE, 2));
  expect(contrast(colourAt(cleaned, 70 * SIDE + 150), 0)).toBeLessThan(50);
  expect(contrast(colourAt(cleaned, 180 * SIDE + 150), 0xff0000)).toBeLessThan(50);
});

test('puts chalk on black', async () => {
  const cleaned = cleanDrawing(await pictureOf(all('#356') + face('#eee') + FADE, 3));
  expect(paperOf(cleaned)).toBe(0);
  expect(findInk(cleaned, 0)?.box.width).toBeCloseTo(164, -1);
});

test.each([
  ['on coloured paper', all('#102') + face('gold', 'cyan')],
  ['in a frame along the border', `${all('#000')}<path d="M20 20h260v260H20z" fill="#fff"/>${face('#000')}`],
])('leaves a clean drawing %s as it is', async (_, body) => {
  const picture = await pictureOf(body);
  expect(cleanDrawing(picture)).toBe(picture);
});

test('a dot as dark as the lines is ink, however small beside the picture', async () => {
  const picture = await pixelsOf(sharp(svg(all('#fff') + face('#000').replace('r="2"', 'r="1.2"'), 600)));
  expect(findInk(picture, 0xffffff)?.strength[260 * 600 + 240]).toBe(255);
});

test('a drawing that is a small part of a large picture is read more closely', async () => {
  const png = await sharp(svg(`${all('#fff')}<circle cx="99" cy="99" r="20" fill="none" stroke="#000"/>`, 1600))
    .png()
    .toBuffer();
  expect((await readDrawing(await decodeImage(png, 'small'))).width).toBe(1600);
});
