/** Draws, scores and writes what a run has found. */
import { join, parse } from 'node:path';
import { InputError } from '../errors.js';
import type { Drawing, Style } from '../evolve/style.js';
import type { StyleName } from '../evolve/styles.js';
import { writeWhole } from '../files.js';
import { comparePixels, diffPixels, scoreBlank } from '../fitness/score.js';
import type { Turtle } from '../formats/turtle.js';
import { printTurtleXml } from '../formats/turtle-xml.js';
import { printIndented } from '../language/print.js';
import { countSteps } from '../language/steps.js';
import { identify } from '../library/identity.js';
import type { NamedTurtle } from '../library/pool.js';
import { encodePixels, rasterise } from '../raster/pixels.js';
import { toSvg } from '../raster/svg.js';
import { linesOn } from '../turtle/canvas.js';
import type { Run } from './checkpoint.js';
import { frontFile, pruneFront, RUN_FILES } from './folder.js';
import { repeatCommand } from './repeat.js';
import { runReport } from './report/run-report.js';
import { RESULT_VERSION, type RunResult } from './result.js';
import type { Sitting, Stop } from './sitting.js';

export interface Harvest {
  result: RunResult;
  /** What `--keep` saves: the winner, and with no target the other good turtles too. */
  winners: Turtle[];
}

export async function harvest(
  folder: string,
  run: Run,
  style: Style,
  sitting: Sitting,
  stopped: Stop,
): Promise<Harvest> {
  const { problem, origin } = run;
  const { settings, target } = problem;
  const { winner, front } = await style.conclude(problem, run.state);
  const { program, canvas } = winner;
  const { generation, evaluations } = sitting.standing();
  const subject = origin.target && parse(origin.target.path).name;
  const { parents } = origin;
  const created = new Date().toISOString();
  const turtleOf = (drawing: Drawing, title?: string): NamedTurtle =>
    identify({ program: drawing.program, canvas: drawing.canvas, name: title, created, parents }, new Set());
  const write = (file: string, content: string | Uint8Array): Promise<void> => writeWhole(join(folder, file), content);

  const lines = linesOn(program, canvas);
  if (lines.count === 0) throw new InputError('no program that draws anything was found: allow more nodes or steps');
  // sharp draws on other threads while the texts are put together on this one.
  const drawing = rasterise(lines, canvas);
  const text = `${printIndented(program)}\n`;
  const [picture, blank] = await Promise.all([drawing, target && scoreBlank(canvas, target)]);
  const score = target && comparePixels(picture, target);
  const diff = target && diffPixels(picture, target);
  const best = { ...turtleOf(winner, subject), score };
  const { name } = best;
  const others = front.map((member) => turtleOf(member, subject && `${subject} in ${member.program.length} nodes`));
  const entries = front.map(({ program: member, error }, index) => ({
    file: frontFile(index, front.length, member.length),
    nodes: member.length,
    steps: countSteps(member),
    searchError: Number(error.toPrecision(6)),
  }));
  await Promise.all([
    write(RUN_FILES.tcode, text),
    write(RUN_FILES.turtle, printTurtleXml(best)),
    write(RUN_FILES.svg, toSvg(lines, canvas, name)),
    encodePixels(picture, 'png').then((png) => write(RUN_FILES.png, png)),
    diff && encodePixels(diff, 'png').then((png) => write(RUN_FILES.diff, png)),
    ...entries.map(({ file }, index) => write(file, printTurtleXml(others[index]))),
  ]);
  await pruneFront(
    folder,
    entries.map(({ file }) => file),
  );

  const result: RunResult = {
    formatVersion: RESULT_VERSION,
    style: settings.style as StyleName,
    seed: settings.seed,
    target: origin.target?.path,
    generations: generation,
    evaluations,
    seconds: Number(sitting.seconds().toFixed(2)),
    stopped,
    canvas,
    best: { nodes: program.length, steps: countSteps(program), ...score },
    blank,
    front: entries,
    settings,
    command: repeatCommand(run, style.defaults, generation),
  };
  const pictures = { target, winner: picture, diff };
  await write(RUN_FILES.report, await runReport({ name, result, pictures, text, front, history: run.history }));
  // Last, since it is what marks the folder as complete.
  await write(RUN_FILES.result, `${JSON.stringify(result, undefined, 2)}\n`);
  return { result, winners: target ? [best] : [best, ...others.filter(({ id }) => id !== best.id)] };
}
