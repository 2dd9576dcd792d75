import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packRgb } from '../../../src/turtle/colour.js';
import { type Drawing, inFolder, runProgram } from './programs.js';

// Without the CATCH, an error would leave UCBLogo waiting at its prompt.
const loader = (magnification: number) => `window setscrunch ${magnification} ${magnification}
catch "error [load "script.lg epspict "picture.eps]
make "fault error
openwrite "fault.txt setwrite "fault.txt print :fault setwrite [] close "fault.txt
bye
`;

/**
 * Runs a script in UCBLogo, without wrapping at the edges. The origin is the turtle's home. UCBLogo rounds its picture
 * to whole units, so the drawing is magnified and shrunk again: the more, the more exact, and the slower.
 */
export function runInUcbLogo(script: string, magnification = 1000): Promise<Drawing> {
  return inFolder({ 'script.lg': `${script}\n`, 'loader.lg': loader(magnification) }, async (folder) => {
    await runProgram(['xvfb-run', '--auto-servernum', 'ucblogo', join(folder, 'loader.lg')], folder);
    const fault = (await readFile(join(folder, 'fault.txt'), 'utf8')).trim();
    if (fault) throw new Error(`UCBLogo did not finish the script: ${fault}`);
    return readPicture(await readFile(join(folder, 'picture.eps'), 'utf8'), magnification);
  });
}

function readPicture(eps: string, magnification: number): Drawing {
  const [width, height] = /BoundingBox: 0 0 (\d+) (\d+)/.exec(eps)!.slice(1).map(Number);
  const [paper, strokes] = eps.split('fill grestore');
  // It keeps a level in the upper 8 bits of 16.
  const colourOf = (shares: string) => {
    const [red, green, blue] = shares
      .trim()
      .split(' ')
      .map((share) => Math.round(Number(share) * 256));
    return packRgb(red, green, blue);
  };
  const drawing: Drawing = { lines: [], background: colourOf(/(.*) setrgbcolor/.exec(paper)![1]), lineWidth: 1 };
  let [x0, y0, colour] = [0, 0, 0xffffff];
  for (const [, inputs, operator] of strokes.matchAll(/([-\d. ]+) (setrgbcolor|setlinewidth|moveto|lineto)/g)) {
    if (operator === 'setrgbcolor') colour = colourOf(inputs);
    else if (operator === 'setlinewidth') drawing.lineWidth = Number(inputs);
    else {
      const [right, up] = inputs.trim().split(' ').map(Number);
      const [x1, y1] = [(right - Math.floor(width / 2)) / magnification, (Math.ceil(height / 2) - up) / magnification];
      if (operator === 'lineto' && (x1 !== x0 || y1 !== y0)) drawing.lines.push({ x0, y0, x1, y1, colour });
      [x0, y0] = [x1, y1];
    }
  }
  return drawing;
}
