import { inflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parseTurtle } from '../../src/formats/native.js';
import { renderTurtle } from '../../src/formats/pictures.js';
import { pixelsOf } from '../../src/render/pixels.js';

const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_10) (RIGHT_90)))';
const render = async (format, background, program = SQUARE) =>
  (await renderTurtle(parseTurtle(program), format, { size: 40, lineWidth: 4, background })).content;

async function middleAndEdge(content) {
  const { pages = 1 } = await sharp(content).metadata();
  const { data } = await pixelsOf(sharp(content, { page: pages - 1 }));
  return [data[4 * (20 * 40 + 20) + 3], data[4 * (20 * 40 + 2) + 3]];
}

test.each(['png', 'webp', 'svg', 'gif', 'animated-webp'])('a %s has opaque lines on nothing', async (format) => {
  expect(await middleAndEdge(await render(format, 'transparent'))).toEqual([0, 255]);
});

test('lines beyond the first layer are kept', async () => {
  const late = `(BLOCK (REPEAT_3 (REPEAT_100 (REPEAT_100 (REPEAT_2 (FWD_1) (RIGHT_90) (RIGHT_90))))) ${SQUARE})`;
  expect(await middleAndEdge(await render('png', 'None', late))).toEqual([0, 255]);
});

test('a PDF fills no rectangle, and a JPEG is refused', async () => {
  const commandsOf = (pdf) => inflateSync(pdf.subarray(pdf.indexOf('stream\n') + 7)).toString();
  expect(commandsOf(await render('pdf', 'red'))).toContain(' re\n');
  expect(commandsOf(await render('pdf', 'none'))).not.toContain(' re\n');
  await expect(render('jpeg', 'none')).rejects.toThrow('cannot be transparent');
});
