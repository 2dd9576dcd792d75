/** `render`: draws programs as pictures, animations and plots. */
import { extname } from 'node:path';
import {
  PICTURE_FORMATS,
  type PictureFormat,
  pictureFormatsFor,
  PICTURES,
  renderTurtle,
} from '../../formats/pictures.js';
import { readTurtles } from '../../pools/sources.js';
import { DEFAULT_PAPER } from '../../render/plotter/paper.js';
import { PEN_WIDTHS } from '../../render/plotter/plot.js';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { isStandardOutput } from '../../support/standard-streams.js';
import { defineCommand } from '../command.js';
import { CANVAS_FLAGS, JSON_FLAG, LIBRARY_FLAG, numberFlag } from '../flags.js';
import { oneLine, print, printJson, warn } from '../output.js';
import { writePlot } from '../plot-output.js';

function chooseFormat(out: string, asked: PictureFormat | undefined): PictureFormat {
  const suggested = pictureFormatsFor(out);
  if (asked && suggested.length > 0 && !suggested.includes(asked)) {
    throw new InputError(
      `${out} has the wrong suffix for the format ${asked}: end it in ${PICTURES[asked].suffixes[0]}`,
    );
  }
  const format = asked ?? (isStandardOutput(out) ? 'png' : suggested.at(0));
  if (format) return format;
  const suffixes = new Set(PICTURE_FORMATS.map((each) => PICTURES[each].suffixes[0]));
  const cause = extname(out) ? `${extname(out)} is not a kind of picture that render writes` : `${out} has no suffix`;
  throw new InputError(`${cause}: end --out in ${[...suffixes].join(', ')}, or give --format`);
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('file', {
        type: 'string',
        demandOption: true,
        describe: 'a program, in any language that import reads, or POOL:N',
      })
      .options({
        out: { type: 'string', demandOption: true, requiresArg: true, describe: 'the picture to write' },
        format: { choices: PICTURE_FORMATS, requiresArg: true, defaultDescription: 'by the suffix of --out' },
        ...CANVAS_FLAGS,
        background: { ...CANVAS_FLAGS.background, describe: 'a colour name, #rrggbb or transparent' },
        'loop-steps': numberFlag('loop-steps', 'repeat the program until it has run this many steps', 1, LIMITS.steps),
        paper: {
          type: 'string',
          requiresArg: true,
          describe: 'for a plotter: a3, letter and so on, or WIDTHxHEIGHT in millimetres',
          defaultDescription: DEFAULT_PAPER,
        },
        pens: {
          type: 'string',
          requiresArg: true,
          describe: 'for a plotter: the most pens, or their colours, with a layer for each',
          defaultDescription: 'a pen drawing’s own, or else 1',
        },
        'pen-width': numberFlag('pen-width', 'for a plotter: in millimetres', PEN_WIDTHS.least, PEN_WIDTHS.most, false),
        'file-per-pen': { type: 'boolean', describe: 'for a plotter: also write each pen’s layer as a file' },
        preview: { type: 'string', requiresArg: true, describe: 'for a plotter: a PNG of the finished sheet to write' },
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .example('$0 render run/best.turtle --out poster.png --size 4000', 'A large picture')
      .example('$0 render run/best.turtle --out drawing.gif', 'Watch the turtle draw')
      .example(
        '$0 render run/best.turtle --out plot.svg --paper a3 --pen-width 0.4 --preview plot.png',
        'For a pen plotter',
      ),

  async run(flags): Promise<void> {
    const { file, out, format: asked, size, lineWidth, background, loopSteps, library, json } = flags;
    const { paper, pens, penWidth, filePerPen, preview } = flags;
    const plotting = { paper, pens, penWidth, filePerPen, preview };
    const isForPlotter = Object.values(plotting).some((value) => value !== undefined);
    if (isForPlotter && asked && asked !== 'plotter') {
      throw new InputError('--pen-width, --file-per-pen, --preview, --paper and --pens need --format plotter');
    }
    const [{ turtle, file: source }, ...others] = await readTurtles([file], { library, warn });
    if (others.length > 0) throw new InputError(`${file} holds ${others.length + 1} turtles: choose one, as in POOL:1`);
    await refuseToOverwriteInputs([out], [file, source]);
    const format = chooseFormat(out, isForPlotter ? 'plotter' : asked);
    const options = { size, lineWidth, background, loopSteps };
    if (format === 'plotter') return writePlot(turtle, { ...options, ...plotting, inputs: [file, source], out, json });
    const { content, warnings } = await renderTurtle(turtle, format, options);
    await writeWhole(out, content);
    warnings.forEach(warn);
    if (json) printJson({ file: out, format, warnings });
    else if (!isStandardOutput(out)) print(oneLine(out));
  },
});
