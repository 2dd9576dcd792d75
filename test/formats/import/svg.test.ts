import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { renderTurtle } from '../../../src/formats/pictures.js';
import { decodeTurtle, foreignPicture } from '../../../src/formats/read.js';
import { canvasFor, linesOn } from '../../../src/turtle/canvas.js';
import { HAND_MADE_TURTLES, seededTurtles } from '../../support/exports.js';
import { runAs, sketchOf } from '../../support/imports.js';
import { joined, linesOf } from '../../support/plain-turtle.js';

const svg = (body: string, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes} fill="none" stroke="black" stroke-width=".5">${body}</svg>`;
const turtleOf = (text: string | Buffer) => decodeTurtle(Buffer.from(text), 'f.svg');
const LINE = 'd="M0 0H9"';

describe('SVG', () => {
  it.each([
    ['relative and short commands', '<path d="m1,2 3-1h2V5z"/>', '1,2>4,1 4,1>6,1 6,1>6,5 6,5>1,2'],
    ['a rectangle in percentages', '<rect x="1" width="10%" height="2"/>', '1,0>11,0 11,0>11,2 11,2>1,2 1,2>1,0'],
    ['lines and units', '<line x2="1in"/><polyline points="1,1 2,2 9"/>', '0,0>96,0 1,1>2,2'],
    [
      'nested transforms',
      `<g transform="translate(5,\n1) scale(2)"><path transform="rotate(90)" ${LINE}/></g>`,
      '5,1>5,19',
    ],
    ['a CSS transform', `<path style="transform:rotate(90deg);transform-origin:9px 0" ${LINE}/>`, '9,-9>9,0'],
    [
      'use',
      `<defs><path id="a" ${LINE}/></defs><use href="#a" y="2"/><use xlink:href="#a" x="1"/>`,
      '0,2>9,2 1,0>10,0',
    ],
    [
      'a symbol',
      `<symbol id="a" viewBox="0 0 9 9"><path ${LINE}/></symbol><use href="#a" width="36" height="18"/>`,
      '9,0>27,0',
    ],
    ['a use of itself', `<g id="a"><path ${LINE}/><use href="#a" y="1"/></g>`, '0,0>9,0'],
    [
      'hidden things',
      `<g style="display:none"><path ${LINE}/></g><path visibility="hidden" ${LINE}/><path opacity="0" ${LINE}/>`,
      '',
    ],
    ['what is far off the page', '<path d="M50 50H900M-90 0v9"/>', '50,50>125,50'],
    ['a fill as its outline', '<path stroke="none" fill="red" d="M0 0H3V4"/>', '0,0>3,0 3,0>3,4 3,4>0,0'],
  ])('reads %s', async (_, body, lines) => {
    expect(await sketchOf('svg', svg(body))).toBe(lines);
  });

  it.each([
    ['stroke="rgb(100%, 50%, 0%)"', '', 0xff8000],
    ['stroke="red" style="stroke: hsl(120 100% 25%)"', '', 0x008000],
    [
      'class="a b" stroke="red"',
      '<style><![CDATA[.b{stroke:#00f} path{stroke:#0f0} .a:bad{stroke:red}]]></style>',
      0x0000ff,
    ],
    [
      'id="i" style="stroke:red"',
      '<style>svg > #i{stroke:#00f!important} @media print{#i{stroke:#0f0!important}}</style>',
      0x0000ff,
    ],
    ['color="teal" stroke="currentColor"', '', 0x008080],
    ['stroke="var(--ink, red)"', '<style>:root{--ink:navy}</style>', 0x000080],
    [
      'stroke="url(#g)"',
      '<linearGradient id="s"><stop stop-color="#400"/><stop stop-color="#004"/></linearGradient><linearGradient id="g" href="#s"/>',
      0x220022,
    ],
    ['stroke-opacity=".2"', '', 0xcccccc],
  ])('finds the colour of %s', async (attributes, definitions, colour) => {
    expect((await runAs('svg', svg(`${definitions}<path ${attributes} ${LINE}/>`))).list).toMatchObject([{ colour }]);
  });

  it('keeps curves within a thousandth of their place', async () => {
    const { list } = await runAs('svg', svg('<path d="M0 0Q50 0 100 100"/>'));
    const gaps = list.map(({ x0, y0, x1, y1 }) => (y0 + y1) / 2 - (x0 + x1) ** 2 / 400);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.15);
    expect(list.at(-1)).toMatchObject({ x1: 100, y1: 100 });
  });

  it.each([
    ['a circle', '<circle cx="50" cy="50" r="40"/>', 12],
    [
      'a circle of four cubics',
      '<path d="M90 50c0 22.09-17.91 40-40 40S10 72.09 10 50s17.91-40 40-40 40 17.91 40 40z"/>',
      12,
    ],
    [
      'turned copies',
      `<path id="a" d="M50 10l5 9h-9"/>${[1, 2, 3, 4, 5, 6, 7].map((n) => `<use href="#a" transform="rotate(${45 * n} 50 50)"/>`).join('')}`,
      80,
    ],
  ])('folds %s into loops', async (_, body, nodes) => {
    expect((await turtleOf(svg(body))).program.length).toBeLessThanOrEqual(nodes);
  });

  it('keeps the page, its background and the pen’s width', async () => {
    const body =
      '<path fill="#123" stroke="none" d="M10 0h40v20H10z"/><path stroke="#fff" stroke-width="2" d="M20 5h20"/>';
    const { canvas, program } = await turtleOf(svg(body, 'width="400" viewBox="10 0 40 20"'));
    expect(canvas).toMatchObject({ width: 400, height: 200, lineWidth: 20, background: '#112233' });
    expect(linesOf(linesOn(program, canvas!))[0]).toMatchObject({ x0: 100, y0: 50 });
    expect((await turtleOf(svg(`<path stroke="white" ${LINE}/>`))).canvas?.background).toBe('#000000');
  });

  it('says in one warning what it cannot keep, and reads no other file', async () => {
    const body = `<path stroke-dasharray="2" d="M0 0H9x"/><text>a</text><image href="a.png"/><use href="b.svg#a"/>`;
    const { warnings } = await runAs('svg', svg(body));
    expect(warnings).toEqual([
      expect.stringMatching(/damaged path, dashes, text, images, parts that are in other files$/),
    ]);
    const outside = `<!DOCTYPE svg [<!ENTITY e SYSTEM "other.txt">]>${svg('<text>&e;</text>')}`;
    await expect(turtleOf(outside)).rejects.toThrow('undefined entity');
  });

  it('stops copies of copies that would never end', async () => {
    const levels = Array.from({ length: 12 }, (_, n) => `<g id="g${n + 1}">${`<use href="#g${n}"/>`.repeat(9)}</g>`);
    const text = svg(`<defs><path id="g0" d="M0 0h1${' '.repeat(9999)}"/>${levels.join('')}</defs><use href="#g12"/>`);
    await expect(turtleOf(text)).rejects.toThrow('the limit on operations');
  });

  it('reads a file however it was saved, and leaves it a picture as a target', async () => {
    const path = '<path d="M10 10H90V60"/>';
    const plain = await turtleOf(svg(path));
    const illustrator = `<?xml version="1.0"?>\r\n<!-- ${'x'.repeat(2000)} -->
      <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY st0 "stroke:#000;">]>
      ${svg(`<switch><foreignObject requiredExtensions="ai"/><g style="&st0;">${path}</g></switch>`)}`;
    const figma = svg(
      `<g clip-path="url(#c)">${path}</g><defs><clipPath id="c"><rect width="100" height="100"/></clipPath></defs>`,
    );
    const prefixed = svg(path).replace(/<(\/?)/g, '<$1svg:');
    for (const saved of [
      illustrator,
      figma,
      prefixed,
      gzipSync(svg(path)),
      Buffer.from(`\ufeff${svg(path)}`, 'utf16le'),
    ]) {
      expect(await decodeTurtle(Buffer.from(saved), 'f', { warn: (warning) => expect.fail(warning) })).toEqual(plain);
      expect(await foreignPicture(Buffer.from(saved), 'f')).toBeUndefined();
    }
  });

  it.each([...HAND_MADE_TURTLES, ...seededTurtles(6, 150)])('gives back the lines of $id', async (turtle) => {
    const back = await turtleOf((await renderTurtle(turtle, 'svg', { size: 512 })).content);
    const canvas = canvasFor(turtle.canvas, { size: 512 });
    const [ours, again] = [linesOn(turtle.program, canvas), linesOn(back.program, back.canvas!)].map((lines) =>
      joined(linesOf(lines)),
    );
    expect(again.map(({ colour }) => colour)).toEqual(ours.map(({ colour }) => colour));
    const gaps = ours.flatMap((line, at) =>
      (['x0', 'y0', 'x1', 'y1'] as const).map((key) => Math.abs(line[key] - again[at][key])),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.5);
    expect(back.canvas).toMatchObject({
      width: canvas.width,
      background: canvas.background,
      lineWidth: canvas.lineWidth,
    });
  });
});
