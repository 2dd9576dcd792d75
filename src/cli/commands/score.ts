import { extname } from 'node:path';
import { rankTurtles, type Scored } from '../../fitness/rank.js';
import { diffPixels } from '../../fitness/score.js';
import { readTarget } from '../../formats/read-target.js';
import { readTurtle } from '../../formats/read.js';
import type { Turtle } from '../../formats/turtle.js';
import type { Target } from '../../image/target.js';
import { hashOf } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { readTurtles, type SourcedTurtle } from '../../pools/sources.js';
import { encodePixels, type PixelFormat, rasterise } from '../../render/pixels.js';
import { percent } from '../../run/storage/result.js';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { withCommas } from '../../support/text.js';
import { linesOn } from '../../turtle/canvas.js';
import { defineCommand, EXIT } from '../command.js';
import { CANVAS_FLAGS, JSON_FLAG, LIBRARY_FLAG } from '../flags.js';
import { formatTable, print, printJson, tell, warn } from '../output.js';

const DIFF_FORMATS: Record<string, PixelFormat> = { '.png': 'png', '.jpg': 'jpeg', '.jpeg': 'jpeg', '.webp': 'webp' };

/** A bare program borrows the canvas of its `.turtle` twin, so that a run's `best.tcode` scores as the run did. */
async function withCanvas({ turtle, file }: SourcedTurtle): Promise<Turtle> {
  if (extname(file) !== '.tcode') return turtle;
  const twin = await readTurtle(file.replace(/tcode$/, 'turtle')).catch(() => undefined);
  return twin && hashOf(twin.program) === hashOf(turtle.program) ? { canvas: twin.canvas, ...turtle } : turtle;
}

function diffFormat(path: string): PixelFormat {
  const format = DIFF_FORMATS[extname(path).toLowerCase()] as PixelFormat | undefined;
  if (!format) throw new InputError(`--diff ${path}: the name must end in .png, .jpg or .webp`);
  return format;
}

async function diffOf({ program }: Turtle, { canvas }: Scored, target: Target, format: PixelFormat): Promise<Buffer> {
  const picture = await rasterise(linesOn(program, canvas), canvas);
  return encodePixels(diffPixels(picture, await target.atShape(canvas.width, canvas.height)), format);
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: 'programs and pools' })
      .options({
        target: { type: 'string', demandOption: true, requiresArg: true, describe: 'the image to compare with' },
        diff: { type: 'string', requiresArg: true, describe: 'write a picture of where the best one differs' },
        ...CANVAS_FLAGS,
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .example('$0 score a.tcode b.turtle --target star.png', 'Which is closer?')
      .example('$0 score mandalas --target star.png --diff diff.png', 'Rank a whole pool'),

  async run(flags): Promise<number> {
    const { files, diff, library, background } = flags;
    const format = diff === undefined ? undefined : diffFormat(diff);
    if (diff !== undefined) await refuseToOverwriteInputs([diff], [flags.target, ...files]);
    const target = await readTarget(flags.target, { background, warn });
    const candidates: SourcedTurtle[] = [];
    let status: number = EXIT.done;
    for (const source of files) {
      try {
        candidates.push(...(await readTurtles([source], { library, warn })));
      } catch (error) {
        if (!(error instanceof InputError) || files.length === 1) throw error;
        tell(error.message);
        status = EXIT.badInput;
      }
    }
    if (candidates.length === 0) return status;
    const turtles = await Promise.all(candidates.map(withCanvas));
    const ranking = await rankTurtles(turtles, target, flags);
    if (diff && format) await writeWhole(diff, await diffOf(turtles[ranking[0].index], ranking[0], target, format));

    const rows = ranking.map(({ index, ...scored }) => {
      const { program, name } = turtles[index];
      return { file: candidates[index].file, name, ...scored, nodes: program.length, steps: countSteps(program) };
    });
    const cells = rows.map(({ file, name = '', mismatch, psnr, nodes, steps, drawsNothing }) => [
      percent(mismatch),
      `${psnr.toFixed(2)} dB`,
      withCommas(nodes),
      withCommas(steps),
      `${file}${name && `  ${name}`}${drawsNothing ? '  (draws nothing)' : ''}`,
    ]);
    const { blank } = ranking[0];
    cells.push([percent(blank.mismatch), `${blank.psnr.toFixed(2)} dB`, '', '', '(the blank canvas)']);
    if (flags.json) printJson(rows);
    else print(formatTable(['mismatch', 'PSNR', 'nodes', 'steps', 'file'], cells));
    return status;
  },
});
