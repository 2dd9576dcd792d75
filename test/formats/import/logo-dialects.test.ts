import { describe, expect, it } from 'vitest';
import { drawForeign, turtleOf } from '../../../src/formats/import/import.js';
import type { ImportOptions, Language } from '../../../src/formats/import/options.js';
import { identify } from '../../../src/formats/read.js';
import { printedBy, runAs, sketchOf } from '../../support/imports.js';
import { linesOf } from '../../support/plain-turtle.js';

/** Reads a file as `import` does, finding its dialect. */
async function read(file: string, text: string, options: ImportOptions = {}) {
  const warnings: string[] = [];
  const { source, language } = (await identify(Buffer.from(text), file, options)) as {
    source: never;
    language: Language;
  };
  const drawing = await drawForeign(source, language, { ...options, warn: (warning) => warnings.push(warning) });
  return { ...drawing, list: linesOf(drawing.lines), said: warnings.join('\n') };
}

describe('a guess at the dialect', () => {
  it.each([
    ['a.lgo', 'setpc [0 180 0] fd 9', 0x00b400, 0xffffff, /as MSWLogo, where colour levels run to 255/],
    ['a.txt', 'make "g 90 setpc (list 0 :g * 2 0) fd 9', 0x00b400, 0xffffff, /as MSWLogo/],
    ['a.txt', 'setpc [0 100 0] fd 9', 0x00ff00, 0, /as UCBLogo, where colour levels run to 100.* mswlogo$/],
    ['a.txt', 'setpc 0 fd 9', 0, 0xffffff, /as MSWLogo, where the pen starts black on white/],
    ['a.txt', 'setpc 4 fd 9', 0xff0000, 0, /as UCBLogo, where the pen starts white on black/],
    ['a.txt', 'setbg 7 fd 9', 0, 0xffffff, /as MSWLogo/],
    ['a.txt', 'setcolor "navy fd 9', 0x000080, 0xffffff, /as jslogo/],
    ['a.txt', 'setpc 0 0 200 fd 9', 0x000033, 0xffffff, /as VRMath, where three bare levels run to 1000/],
    ['a.txt', 'setpensize 2 setpc 0 0 1000 fd 9', 0x0000ff, 0xffffff, /^$/],
    ['a.lgo', '(setturtle 1) fd 9', 0, 0xffffff, /^$/],
    ['a.lg', 'setpc [65535 0 0] fd 9', 0xff0000, 0, /as an old UCBLogo/],
    ['a.lg', 'setpc [120 0 0] fd 9', 0x330000, 0, /wraps colour levels/],
    ['a.lg', 'setpc [0 100 0] fd 9', 0x00ff00, 0, /^$/],
    ['a.txt', 'setsc [0 0 80] setpc 22 fd 9', 0xffff00, 0x000050, /^$/],
    ['a.txt', 'setbg 1 setpc 6 fd 9', 0xffff00, 0x0000ff, /^$/],
  ])('for %s, %j', async (file, text, colour, background, said) => {
    expect(await read(file, text)).toMatchObject({ list: [{ colour }], background, said: expect.stringMatching(said) });
  });

  it('is said where it turns an arc or undoes a move, and not if the dialect was given', async () => {
    expect((await read('a', 'arc 90 5')).said).toContain('ARC starts ahead of the turtle');
    expect((await read('a', 'fd 1 fd 2 pe')).said).toContain('PENERASE undoes a move');
    expect((await read('a', 'arc 90 5 setpc 4', { language: 'mswlogo' })).said).toBe('');
  });

  it('lets HOME turn the turtle where colours run to 255', async () => {
    const { list, language } = await read('a', 'setpc [250 0 0] lt 90 fd 5 home fd 5');
    expect([language, list[2].y1]).toEqual(['mswlogo', -5]);
  });
});

describe('MSWLogo', () => {
  it.each([
    ['circle 10', [-10, -10, 20, 20], '0 0 0'],
    ['circle2 10', [0, -10, 20, 20], '0 0 0'],
    ['ellipse 10 30', [-10, -30, 20, 60], '0 0 0'],
    ['ellipse2 10 30', [0, -10, 60, 20], '0 0 0'],
    ['arc 90 10', [-10, 0, 10, 10], '0 0 0'],
    ['arc2 90 10', [0, -10, 10, 10], '10 10 90'],
    ['ellipsearc2 -90 10 20 0', [0, 0, 20, 10], '20 -10 270'],
    ['bitblock 3 4', [0, -4, 3, 4], '0 0 0'],
    ['setscrunch 2 1 setxy 5 5', [0, -5, 10, 5], '5 5 0'],
    ['fd 5 setturtle 1 rt 90 fd 7 setturtle 0', [0, -5, 7, 5], '0 5 0'],
  ])('draws %s', async (text, box, pose) => {
    const { lines, printed } = await runAs('mswlogo', `${text} print (list xcor ycor heading)`);
    expect(Object.values(lines.bounds()).map((side) => Math.round(side) + 0)).toEqual(box);
    expect(printed).toEqual([pose]);
  });

  it('pitches with UP, and shows nearer lines larger in PERSPECTIVE', async () => {
    expect(await printedBy('mswlogo', 'perspective up 90 fd 5 show posxyz')).toBe('[0 0 5]');
    const eye = 'perspective setturtle -1 setxyz 0 0 100 setturtle 0';
    expect(await sketchOf('mswlogo', `${eye} pu setz 50 pd fd 10`)).toBe('0,0>0,-20');
  });
});

describe('a file of procedures', () => {
  const side = 'to side :n\nfd :n rt 90\nend\n';
  const square = `${side}to square\nrepeat 4 [side 10]\nend\n`;

  it('has the one called that no other calls', async () => {
    const { list, said } = await read('a.lg', square);
    expect([list.length, said]).toEqual([4, 'a.lg: it draws nothing by itself, so its procedure square was called']);
  });

  it('runs STARTUP, or the call that is given instead', async () => {
    const text = `${square}make "startup [side 5 side 5]`;
    expect(await read('a.lg', text)).toMatchObject({ lines: { count: 2 }, said: '' });
    expect(await read('a.lg', text, { call: 'repeat 3 [side 7]' })).toMatchObject({ lines: { count: 3 }, said: '' });
    await expect(read('a.lg', text, { call: 'sqare' })).rejects.toThrow(/^--call: sqare is not .* did you mean square/);
    await expect(read('a.lg', text, { call: 'side "x' })).rejects.toThrow('a.lg:2:1: expected a number');
  });

  it('lists them where there is a choice, or an input to give', async () => {
    await expect(read('a.lg', `${square}to dash\nfd 1\nend`)).rejects.toThrow(
      /square, dash, side :n: .* --call square$/,
    );
    await expect(read('a.lg', side)).rejects.toThrow('--call "side :n", with a value for each input');
  });
});

describe('Logo’s screen', () => {
  it('keeps a dot that no line covers, at no cost to an exact copy', async () => {
    const drawing = await read('a.lg', 'fd 0 fd 50 fd 0 repeat 3 [pu rt 90 fd 30 pd fd 0]');
    expect(drawing.list.map(({ x0, y0 }) => [x0, y0].map(Math.round).join())).toEqual([
      '0,0',
      '30,-50',
      '30,-20',
      '0,-20',
    ]);
    expect(turtleOf(drawing, 'a.lg').deviation).toBe(0);
  });

  it('says that wrapping was left out only where a line leaves the window', async () => {
    expect((await read('a.lg', 'fd 900')).said).toContain('wrapping');
    for (const text of ['wrap fd 90', 'window fd 900']) expect((await read('a.lg', text)).said).toBe('');
  });

  it('drops a line that is erased', async () => {
    const { list } = await read('a.lgo', 'fd 5 rt 90 px fd 5 bk 5');
    expect(list.map(({ colour }) => colour)).toEqual([0, 0xffffff]);
  });

  it('keeps the figure of an endless program that only goes over it again', async () => {
    const poly = (growth: number) => `to poly :side\nfd :side rt 144 poly :side + ${growth}\nend\nwindow poly 50`;
    expect(await read('a.lg', poly(0))).toMatchObject({
      lines: { count: 5 },
      said: expect.stringContaining('never to end'),
    });
    await expect(read('a.lg', poly(1))).rejects.toThrow('the limit on the depth of recursion');
  });
});
