import { expect, test } from 'vitest';
import { colourAt } from '../../src/render/colour-at.js';
import { rasterise } from '../../src/render/pixels.js';
import { toQuickSvg, toSvg } from '../../src/render/svg.js';
import { Segments } from '../../src/turtle/segments.js';

const CANVAS = {
  width: 40,
  height: 8,
  lineWidth: 4,
  background: '#ffffff',
  frame: { x: 0, y: 0, width: 40, height: 8 },
};
const BARS = [0xff0000, 0x00ff00, 0x0000ff];

/** Each bar is shorter than the one under it, and is followed by a layer's worth of lines beside the canvas. */
function layeredLines(): Segments {
  const lines = new Segments();
  BARS.forEach((colour, bar) => {
    lines.add(0, 4, 30 - 10 * bar, 4, colour);
    for (let line = 0; line < 40_000; line++) lines.add(-100 - line, 0, -101 - line, 0, 0);
  });
  return lines;
}

test('a drawing of several layers has its later lines over the earlier', async () => {
  const picture = await rasterise(layeredLines(), CANVAS);
  expect([36, 26, 16, 6].map((x) => colourAt(picture, 4 * CANVAS.width + x))).toEqual([0xffffff, ...BARS]);
});

test('drawing can be given up', async () => {
  const stop = new AbortController();
  const drawing = rasterise(layeredLines(), CANVAS, stop.signal);
  stop.abort(new Error('enough'));
  await expect(drawing).rejects.toThrow('enough');
});

test('a very long stroke is drawn in short paths, and retracing does not darken its edges', async () => {
  const retraced = (times: number) => {
    const lines = new Segments();
    for (let line = 0; line < times; line++) lines.add(line % 2 ? 38 : 2, 4.5, line % 2 ? 2 : 38, 4.5, 0);
    return rasterise(lines, CANVAS);
  };
  expect((await retraced(2001)).data).toEqual((await retraced(1)).data);

  const scribble = new Segments();
  const cornerAt = (at: number): [number, number] => [at % 2 ? 40 : 0, at / 100];
  for (let line = 0; line < 800; line++) scribble.add(...cornerAt(line), ...cornerAt(line + 1), 0);
  const lineCounts = (svg: string) => svg.match(/ d=".*"/g).map((path) => path.split('L').length - 1);
  expect(lineCounts(toSvg(scribble, CANVAS))).toEqual([800]);
  expect(lineCounts(toQuickSvg(scribble, CANVAS))).toEqual(Array(20).fill(40));
});
