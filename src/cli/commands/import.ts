/** `import`: turns a program in another language, or an SVG, into a turtle. */
import { basename, extname } from 'node:path';
import { comparePixels } from '../../fitness/score.js';
import { exportTurtle } from '../../formats/exporters.js';
import { drawForeign, pictureOf, turtleOf } from '../../formats/import/import.js';
import { type ImportOptions, LANGUAGES, PLANES, USUAL_TICKS } from '../../formats/import/options.js';
import { identify } from '../../formats/read.js';
import type { Score, Turtle } from '../../formats/turtle.js';
import { countSteps } from '../../language/steps.js';
import { rasterise } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { readBytes, writeWhole } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { STANDARD_STREAM } from '../../support/standard-streams.js';
import { counted, withCommas } from '../../support/text.js';
import { linesOn, plainCanvas } from '../../turtle/canvas.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, REPEATABLE } from '../flags.js';
import { oneLine, print, printJson, warn } from '../output.js';

/** How the result compares with the original. */
interface Likeness extends Score {
  lines: number;
  deviation: number;
  printed: string[];
}

const MOST_TICKS = 1e9;

function textFlag(describe: string): { type: 'string'; requiresArg: true; describe: string } {
  return { type: 'string', requiresArg: true, describe };
}

function formatFor(out: string): 'turtle' | 'tcode' {
  const suffix = extname(out).toLowerCase();
  if (suffix === '.tcode' || suffix === '.txt') return 'tcode';
  if (suffix === '.turtle' || suffix === '') return 'turtle';
  throw new InputError(`--out must end in .turtle or .tcode, not ${suffix}: use render or export for other formats`);
}

async function convert(
  path: string,
  options: ImportOptions,
): Promise<{ language: string; turtle: Turtle; likeness?: Likeness }> {
  const found = await identify(await readBytes(path, LIMITS.programBytes), path, options);
  if ('turtle' in found) return { language: 'evolved-art', turtle: found.turtle };
  const drawing = await drawForeign(found.source, found.language, { ...options, path });
  const { turtle, deviation } = turtleOf(drawing, path);
  const { program, canvas } = turtle;
  const score = comparePixels(await rasterise(linesOn(program, canvas), canvas), await pictureOf(drawing));
  return {
    language: drawing.language ?? found.language,
    turtle: { ...turtle, name: path === STANDARD_STREAM ? undefined : basename(path, extname(path)) },
    likeness: { lines: drawing.lines.count, deviation, ...score, printed: drawing.printed },
  };
}

function describe({ deviation, mismatch }: Likeness): string {
  const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
  const lines =
    deviation === 0
      ? 'every line is in its exact place'
      : `no line is off by more than ${percent(deviation)} of the drawing’s size`;
  return `${lines}, and ${percent(mismatch)} of the pixels differ`;
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'SVG, Logo, KTurtle, VRMath, Ludus or ART' })
      .options({
        out: { ...textFlag('a .turtle or .tcode file'), demandOption: true },
        language: { ...textFlag('the language'), choices: LANGUAGES, defaultDescription: 'found from the content' },
        answer: { ...textFlag('for the program’s next question; may be repeated'), ...REPEATABLE },
        call: textFlag('for Logo: code to run after the file, as in "tree 5 100"'),
        seed: textFlag('for the program’s random numbers'),
        plane: { ...textFlag('for VRMath: where to project'), choices: PLANES, defaultDescription: 'the largest' },
        palette: { ...textFlag('for ART'), defaultDescription: 'NAME.palette beside the file' },
        ticks: {
          ...numberFlag('ticks', 'for ART: when to stop', 1, MOST_TICKS),
          defaultDescription: String(USUAL_TICKS),
        },
        ...JSON_FLAG,
      })
      .example('$0 import tree.logo --out tree.turtle', 'The language is found from the content')
      .example('$0 import icon.svg --out icon.turtle', 'Line work, taken as vectors')
      .example('$0 import shapes.lgo --call "flower 8 50" --out flower.turtle', 'A Logo file of procedures')
      .example('$0 import polygon.turtle --answer 7 --out seven.turtle', 'A KTurtle script that asks a question')
      .example('$0 import house.logo --language vrmath --plane xz --out front.turtle', 'Seen from the south'),

  async run({ file, out, language: named, answer, call, seed, plane, palette, ticks, json }): Promise<void> {
    if (out === '') throw new InputError('--out is empty: give a path');
    const format = formatFor(out);
    await refuseToOverwriteInputs([out], palette === undefined ? [file] : [file, palette]);
    const options = {
      language: named,
      answers: answer ?? [],
      call,
      seed,
      plane,
      palette,
      ticks,
      warn,
    } as ImportOptions;
    const { language, turtle, likeness } = await convert(file, options);
    await writeWhole(out, exportTurtle(turtle, format).files[0].content);
    const background = turtle.canvas?.background ?? plainCanvas().background;
    if (format === 'tcode' && background !== plainCanvas().background) {
      warn(`a .tcode file cannot hold the background: draw it with --background '${background}'`);
    }

    const [nodes, steps] = [turtle.program.length, countSteps(turtle.program)];
    if (json) return printJson({ file, out, language, nodes, steps, ...likeness });
    const size = `${counted(nodes, 'node')}, ${counted(steps, 'step')}`;
    if (!likeness) return print(oneLine(`${out}: ${size}; ${file} was Evolved Art already`));
    print(oneLine(`${out}: ${size}, from ${withCommas(likeness.lines)} lines drawn in ${language}`));
    print(describe(likeness));
  },
});
