/** `score`: ranks programs against an image. */
import { extname } from 'node:path';
import { bestFirst, lineScoreFor, type Order, ORDERS, rankTurtles, type Scored } from '../../fitness/rank.js';
import { diffPixels } from '../../fitness/score.js';
import { readTarget } from '../../formats/read-target.js';
import { readTurtle } from '../../formats/read.js';
import type { Turtle } from '../../formats/turtle.js';
import { hashOf } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { readTurtles, type SourcedTurtle } from '../../pools/sources.js';
import { rasterise } from '../../render/pixels.js';
import { percent } from '../../run/storage/result.js';
import { InputError } from '../../support/errors.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { withCommas } from '../../support/text.js';
import { linesOn } from '../../turtle/canvas.js';
import { defineCommand, EXIT } from '../command.js';
import { CANVAS_FLAGS, JSON_FLAG, LIBRARY_FLAG } from '../flags.js';
import { formatTable, print, printJson, tell, warn } from '../output.js';
import { pictureWriter } from '../picture-file.js';

/** A bare program borrows the canvas of its `.turtle` twin, so that a run's `best.tcode` scores as the run did. */
async function withCanvas({ turtle, file }: SourcedTurtle): Promise<Turtle> {
  if (extname(file) !== '.tcode') return turtle;
  const twin = await readTurtle(file.replace(/tcode$/, 'turtle')).catch(() => undefined);
  return twin && hashOf(twin.program) === hashOf(turtle.program) ? { canvas: twin.canvas, ...turtle } : turtle;
}

interface Row extends Omit<Scored, 'index'> {
  file: string;
  name?: string;
  nodes: number;
  steps: number;
}

function tableOf(rows: readonly Row[]): string {
  const [{ blank, distance: first }] = rows;
  const ifLines = (cell: string): string[] => (first === undefined ? [] : [cell]);
  const cells = rows.map(({ file, name = '', mismatch, psnr, distance = 0, nodes, steps, drawsNothing }) => [
    percent(mismatch),
    `${psnr.toFixed(2)} dB`,
    ...ifLines(drawsNothing ? '' : percent(distance)),
    withCommas(nodes),
    withCommas(steps),
    `${file}${name && `  ${name}`}${drawsNothing ? '  (draws nothing)' : ''}`,
  ]);
  cells.push([percent(blank.mismatch), `${blank.psnr.toFixed(2)} dB`, ...ifLines(''), '', '', '(the blank canvas)']);
  return formatTable(['mismatch', 'PSNR', ...ifLines('distance'), 'nodes', 'steps', 'file'], cells);
}

/** What to say if pixels and lines name different winners. */
function disagreementIn(ranking: readonly Scored[], by: Order, fileOf: (scored: Scored) => string): string | undefined {
  const other = by === 'distance' ? 'mismatch' : 'distance';
  const [winner, rival] = [ranking[0], ranking.toSorted(bestFirst(other))[0]];
  if (rival[other] === winner[other]) return undefined;
  const advice = by === 'distance' ? '' : ': on thin lines, --by distance is nearer to what the eye sees';
  return `By ${other} the winner is ${fileOf(rival)}, not ${fileOf(winner)}${advice}`;
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: 'programs and pools' })
      .options({
        target: { type: 'string', demandOption: true, requiresArg: true, describe: 'the image to compare with' },
        by: { choices: ORDERS, default: 'mismatch' as const, requiresArg: true, describe: 'the order of the ranking' },
        diff: {
          type: 'string',
          requiresArg: true,
          describe: 'write a picture of the pixels where the best one differs',
        },
        overlay: {
          type: 'string',
          requiresArg: true,
          describe: 'write a picture of the line that it misses (blue) and adds (orange)',
        },
        ...CANVAS_FLAGS,
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .example('$0 score a.tcode b.turtle --target star.png', 'Which is closer?')
      .example('$0 score mandalas --target star.png --diff diff.png', 'Rank a whole pool')
      .example('$0 score *.tcode --target star.png --by distance --overlay lines.png', 'Go by where the lines lie'),

  async run(flags): Promise<number> {
    const { files, by, diff, overlay, library, background } = flags;
    const writeDiff = diff === undefined ? undefined : pictureWriter('diff', diff);
    const writeOverlay = overlay === undefined ? undefined : pictureWriter('overlay', overlay);
    await refuseToOverwriteInputs([diff ?? [], overlay ?? []].flat(), [flags.target, ...files]);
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
    const lineScore = await lineScoreFor(target, by === 'distance' || overlay !== undefined);
    const ranking = await rankTurtles(turtles, target, lineScore, flags);
    const [{ index: best, canvas }] = ranking;
    if (writeDiff) {
      const picture = await rasterise(linesOn(turtles[best].program, canvas), canvas);
      await writeDiff(diffPixels(picture, await target.atShape(canvas.width, canvas.height)));
    }
    if (writeOverlay && lineScore) await writeOverlay(await lineScore.overlay(turtles[best].program, canvas));

    const rows = ranking.map(({ index, ...scored }): Row => {
      const { program, name } = turtles[index];
      return { file: candidates[index].file, name, ...scored, nodes: program.length, steps: countSteps(program) };
    });
    if (flags.json) printJson(rows);
    else print(tableOf(rows));
    const note = disagreementIn(ranking, by, ({ index }) => candidates[index].file);
    if (note) tell(note);
    return status;
  },
});
