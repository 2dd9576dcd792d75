import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { type PictureFormat, pictureFormatsFor, type RenderOptions, renderTurtle } from '../../src/formats/pictures.js';
import type { Turtle } from '../../src/formats/turtle.js';
import { childrenNamed, parseXml, textOf } from '../../src/formats/xml.js';
import { linesOn, plainCanvas } from '../../src/turtle/canvas.js';
import { FLAG, ROSETTE, seededTurtles, turtleOf, WIDE_CANVAS } from '../support/exports.js';
import { linesOf } from '../support/plain-turtle.js';

const rendered = async (turtle: Turtle, format: PictureFormat, options?: RenderOptions) =>
  (await renderTurtle(turtle, format, options)).content.toString('latin1');

test.each([
  ['png', 'png', false],
  ['jpeg', 'jpeg', false],
  ['webp', 'webp', false],
  ['svg', 'svg', false],
  ['gif', 'gif', true],
  ['animated-webp', 'webp', true],
] as const)('%s keeps the canvas’s proportions', async (format, kind, moves) => {
  const { content } = await renderTurtle({ ...FLAG, canvas: WIDE_CANVAS }, format, { size: 50 });
  const { pages = 1, ...metadata } = await sharp(content).metadata();
  expect(metadata).toMatchObject({ format: kind, width: 50, height: 30 });
  expect(pages > 1).toBe(moves);
});

test('a suffix suggests its kinds of picture', () => {
  expect(['a.JPG', 'a.svg', 'a.bmp'].map(pictureFormatsFor)).toEqual([['jpeg'], ['svg', 'plotter'], []]);
});

test('loopSteps repeats the program', async () => {
  const side = turtleOf('side', '(BLOCK (FWD_100) (RIGHT_90))');
  const three = turtleOf('three', '(REPEAT_3 (FWD_100) (RIGHT_90))');
  expect(await rendered(side, 'svg', { loopSteps: 5 })).toBe(await rendered(three, 'svg'));
  await expect(renderTurtle(side, 'svg', { loopSteps: 0 })).rejects.toThrow('loopSteps must be');
});

test('a blank picture is a warning', async () => {
  const { warnings } = await renderTurtle(turtleOf('idle', '(PEN_UP)'), 'plotter');
  expect(warnings).toEqual([expect.stringContaining('draws nothing')]);
});

test('a name stays inside its comment in EPS', async () => {
  const eps = await rendered({ ...FLAG, name: 'Zoë) \\\nquit 星' }, 'eps');
  expect(eps).toContain('\n%%Title: (Zoe\\) \\\\ quit ?)\n');
});

describe('an SVG for a plotter', () => {
  async function plot(turtle: Turtle, options?: RenderOptions) {
    const { content, warnings } = await renderTurtle(turtle, 'plotter', options);
    const root = parseXml(content.toString(), 'plot.svg');
    const layers = childrenNamed(root, 'g').map((layer) => ({
      colour: layer.attributes.stroke,
      paths: childrenNamed(layer, 'path').map(({ attributes }) =>
        attributes.d
          .slice(1)
          .split('L')
          .map((corner) => corner.split(' ').map(Number)),
      ),
    }));
    return { root, layers, warnings };
  }

  test('is in millimetres, has no background, and draws a retraced square once', async () => {
    const square = { ...turtleOf('square', '(REPEAT_100 (FWD_100) (RIGHT_90))'), name: '<a & b>' };
    const { root, layers, warnings } = await plot(square);
    expect(root.attributes).toMatchObject({ width: '210mm', height: '297mm', viewBox: '0 0 210 297' });
    expect(childrenNamed(root, 'rect')).toEqual([]);
    expect(textOf(childrenNamed(root, 'title')[0])).toBe('<a & b>');
    const corners = [
      [19.95, 63.45],
      [190.05, 63.45],
      [190.05, 233.55],
      [19.95, 233.55],
      [19.95, 63.45],
    ];
    expect(layers).toEqual([{ colour: '#0000dd', paths: [corners] }]);
    expect(warnings).toEqual([]);
  });

  test('joins lines across changes of colour, and has a layer for each pen, the lightest first', async () => {
    const one = await plot(ROSETTE);
    expect(one.layers.map(({ paths }) => paths.length)).toEqual([1]);
    expect(one.warnings).toEqual([expect.stringContaining('30 colours are drawn with one pen')]);
    expect((await plot(ROSETTE, { pens: 4 })).layers).toHaveLength(4);
    expect((await plot(FLAG, { pens: 8 })).layers.map(({ colour }) => colour)).toEqual([
      '#4040dd',
      '#4000dd',
      '#0000dd',
    ]);
  });

  test('holds every line exactly once', async () => {
    const key = (...ends: number[][]) =>
      ends
        .map((end) => end.map((mm) => Math.round(mm * 100 + 1e-4)))
        .sort()
        .join();
    for (const turtle of seededTurtles(10, 1000)) {
      const { layers } = await plot(turtle, { paper: '100x100', size: 90 });
      const drawn = layers[0].paths.flatMap((path) => path.slice(1).map((corner, index) => key(path[index], corner)));
      const expected = linesOf(linesOn(turtle.program, plainCanvas(90))).map((l) =>
        key([5 + l.x0, 5 + l.y0], [5 + l.x1, 5 + l.y1]),
      );
      expect(drawn.sort()).toEqual([...new Set(expected)].sort());
    }
  });

  test('turns named paper to suit the picture, and cuts lines at the canvas’s edge', async () => {
    const canvas = { ...WIDE_CANVAS, frame: { x: -100, y: 0, width: 400, height: 120 } };
    const { root, layers, warnings } = await plot({ ...turtleOf('line', '(FWD_1)'), canvas }, { paper: 'A3' });
    expect(root.attributes.viewBox).toBe('0 0 420 297');
    expect(layers[0].paths).toEqual([
      [
        [14.85, 148.5],
        [405.15, 148.5],
      ],
    ]);
    expect(warnings).toEqual([expect.stringContaining('paper of about #f0c8a0')]);
    await expect(plot(FLAG, { paper: 'napkin' })).rejects.toThrow('is not a paper size');
  });
});
