import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportTurtle } from '../../../src/formats/exporters.js';
import { readTurtle } from '../../../src/formats/read.js';
import { drawProgram } from '../../../src/turtle/interpreter.js';
import { scratchFolder } from '../../support/cli.js';
import { turtleOf } from '../../support/exports.js';
import { ludusOf, runAs, sketchOf } from '../../support/imports.js';

describe('Ludus', () => {
  it.each([
    [
      [
        ['forward', 2],
        ['right', 0.25],
        ['back', 1],
        ['left', 0.5],
        ['forward', 1],
      ],
      '0,0>0,-2 0,-2>-1,-2 -1,-2>-2,-2',
    ],
    [[['penup'], ['goto', 3, 4], ['pendown'], ['setheading', 0.25], ['forward', 1]], '3,-4>4,-4'],
    [[['right', 0.25], ['forward', 1], ['home'], ['hide'], ['show'], ['forward', 1]], '0,0>1,0 1,0>0,0 0,0>0,-1'],
    [[['forward', 1], ['clear'], ['forward', 1]], '0,-1>0,-2'],
    [
      [
        ['pencolor', 9, 9, 9, 0],
        ['forward', 1],
      ],
      '',
    ],
  ])('draws %j', async (data, lines) => {
    expect(await sketchOf('ludus', ludusOf(...data))).toBe(lines);
  });

  it('keeps colours, and mixes a transparent one with the background', async () => {
    const inks = [['teal'], [1, 2, 3, 255], [200, 0, 0, 51]].flatMap((ink) => [
      ['pencolor', ...ink],
      ['forward', 1],
    ]);
    const drawing = await runAs(
      'ludus',
      ludusOf(['pendwidth', 4], ['forward', 1], ...inks, ['background', 0, 100, 0, 255]),
    );
    expect(drawing.list.map(({ colour }) => colour)).toEqual([0xffffff, 0x008080, 0x010203, 0x285000]);
    expect(drawing).toMatchObject({ background: 0x006400, lineWidth: 4, leftOut: ['transparency'] });
    expect((await runAs('ludus', ludusOf(['background', 'red'], ['clear']))).background).toBe(0);
  });

  it('starts each stream’s turtle at home', async () => {
    const streams = `${ludusOf(['right', 0.25], ['forward', 1], ['penup'])}\n${ludusOf(['forward', 1])}`;
    expect(await sketchOf('ludus', streams)).toBe('0,0>1,0 0,0>0,-1');
  });

  it('warns once of each unknown verb, and goes on', async () => {
    const { warnings, list } = await runAs('ludus', '[["dance", 1],\n ["constructor"], ["dance"], ["forward", 1]]');
    expect(warnings).toEqual([
      'f:1:2: skipped the unknown verb "dance"',
      'f:2:2: skipped the unknown verb "constructor"',
    ]);
    expect(list).toHaveLength(1);
  });

  it.each([
    ['{"data": [\n  ["forward", "far"]]}', '2:3: forward takes one number'],
    ['{"data": [["forward", 1e999]]}', '1:11: forward takes one number'],
    ['{"data": [["pencolor", "reddish"]]}', '1:11: "reddish" is not a colour'],
    ['{"data": [["forward", 1]', '1:25: the JSON is damaged: expected "," or "]", but found the end of the file'],
    ['{"proto": ["turtle-graphics", "0.2.0"], "data": []}', '1:11: this is version 0.2.0 of the protocol'],
    ['{"proto": ["turtle-graphics", "0.1.0"]}', '1:1: a stream needs "data"'],
  ])('places the mistake in %j', async (text, message) => {
    await expect(runAs('ludus', text)).rejects.toThrow(`f:${message}`);
  });
});

describe('ART', () => {
  it('joins a brush’s steps into lines, and leaves out a step across the edge', async () => {
    expect(await sketchOf('art', '>..s\n   .\n   .\n')).toBe('0,0>3,0 3,0>3,2');
  });

  it('follows every brush, where they cross too', async () => {
    expect(await sketchOf('art', '  v\n>ff. \n  .\n \n')).toBe('2,0>2,3 0,1>4,1');
  });

  it('draws an endless loop once, and says where it stopped', async () => {
    const { list, warnings } = await runAs('art', '>fs\nf f\nnfw\n', { ticks: 50 });
    expect(list).toHaveLength(4);
    expect(warnings).toEqual(['f: stopped after 50 ticks, with brushes still alive']);
  });

  it('uses the palette beside the file', async () => {
    const folder = scratchFolder();
    const { files } = exportTurtle(turtleOf('wide', '(REPEAT_2 (FWD_100) (RIGHT_90) (FWD_50) (RIGHT_90))'), 'art');
    for (const { suffix, content } of files) writeFileSync(join(folder, `wide${suffix}`), content);
    const { width, height } = drawProgram((await readTurtle(join(folder, 'wide.art'))).program).bounds();
    // A cell is twice as high as it is wide on a screen, but square here.
    expect(width / height).toBeCloseTo(4, 0);
  });
});
