import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { renderTurtle } from '../../src/formats/pictures.js';
import { FLAG, ROSETTE, seededTurtles, turtleOf, WIDE_CANVAS } from '../support/exports.js';
import { inFolder, runProgram } from './support/programs.js';

/** The tools smooth edges differently, so each draws this many times as large, and the result is shrunk. */
const OVERSAMPLING = 8;
const DPI = 72 * OVERSAMPLING;
const GHOSTSCRIPT = `gs -q -dSAFER -dBATCH -dNOPAUSE -dEPSCrop -sDEVICE=png16m -r${DPI} -sOutputFile=page.png picture`;

const TURTLES = [
  { ...FLAG, canvas: WIDE_CANVAS, name: 'Zoë) \\\nquit', author: '(' },
  ROSETTE,
  turtleOf('one long stroke', '(REPEAT_50 (REPEAT_50 (FWD_10) (LEFT_5)) (FWD_100))'),
  ...seededTurtles(1, 1000),
];

describe.each([
  ['Poppler', 'pdf', `pdftoppm -png -singlefile -r ${DPI} picture page`],
  ['Ghostscript', 'pdf', GHOSTSCRIPT],
  ['Ghostscript', 'eps', GHOSTSCRIPT],
] as const)('%s reads our %s', (_tool, format, command) => {
  test.each(TURTLES)('of $id as our PNG', async (turtle) => {
    const options = { size: 200, lineWidth: 4 };
    const ours = await sharp((await renderTurtle(turtle, 'png', options)).content)
      .raw()
      .toBuffer({ resolveWithObject: true });
    const { width, height } = ours.info;
    const theirs = await inFolder(
      { picture: (await renderTurtle(turtle, format, options)).content },
      async (folder) => {
        expect(await runProgram(command.split(' '), folder)).toEqual({ stdout: '', stderr: '' });
        const page = sharp(join(folder, 'page.png'));
        expect(await page.metadata()).toMatchObject({ width: width * OVERSAMPLING, height: height * OVERSAMPLING });
        return page.resize(width, height, { kernel: 'linear' }).removeAlpha().raw().toBuffer();
      },
    );
    const gaps = [...ours.data].map((level, index) => Math.abs(level - theirs[index]));
    // Only edges may differ: a line that is missing or misplaced differs by over 200 levels.
    expect(gaps.filter((gap) => gap > 128)).toEqual([]);
    expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toBeLessThan(4);
  });
});

test('a PDF is one page of vectors, with the turtle’s name', async () => {
  const { content } = await renderTurtle({ ...FLAG, name: 'Zoë’s (flag)' }, 'pdf');
  await inFolder({ picture: content }, async (folder) => {
    expect((await runProgram(['pdfinfo', 'picture'], folder)).stdout).toMatch(/Title: +Zoë’s \(flag\)[^]*Pages: +1\n/);
    const { stdout } = await runProgram(['pdfimages', '-list', 'picture'], folder);
    expect(stdout.trim().split('\n').slice(2)).toEqual([]);
  });
});
