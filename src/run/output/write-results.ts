/** Draws, scores and writes what a run has found. */
import { join, parse } from 'node:path';
import { LineScore } from '../../fitness/line-score.js';
import { printTurtleXml } from '../../formats/turtle-xml.js';
import type { Turtle } from '../../formats/turtle.js';
import { printIndented } from '../../language/print.js';
import { countSteps } from '../../language/steps.js';
import { identify } from '../../pools/identity.js';
import type { NamedTurtle } from '../../pools/pool.js';
import type { Drawing, Style } from '../../styles/style.js';
import type { StyleName } from '../../styles/styles.js';
import { InputError, type Warn } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { linesOn } from '../../turtle/canvas.js';
import type { RunSession } from '../session/run-session.js';
import type { Run } from '../storage/checkpoint.js';
import { frontFile, pruneFront, removeFiles, RUN_FILES } from '../storage/folder.js';
import { RESULT_VERSION, type RunResult, type Stop } from '../storage/result.js';
import { adviceOn } from './advice.js';
import { PICTURE_FILES, renderResult, writePictures } from './rendered-result.js';
import { repeatCommand } from './repeat.js';
import { runReport } from './report/run-report.js';
import { writeTidy } from './write-tidy.js';

export interface WrittenResults {
  result: RunResult;
  /** What `--keep` saves: the winner, and with no target the other good turtles too. */
  winners: Turtle[];
}

export async function writeResults(
  folder: string,
  run: Run,
  style: Style,
  session: RunSession,
  searchStop: Stop,
  warn: Warn,
): Promise<WrittenResults> {
  const { problem, origin } = run;
  const { settings, target } = problem;
  const { winner, tidy, front, map, lineage, operators, fidelity, lineArt } = await style.conclude(problem, run.state);
  const { program, canvas } = winner;
  const { generation, evaluations, statistics } = session.status();
  const subject = origin.target && parse(origin.target.path).name;
  const { parents } = origin;
  const created = new Date().toISOString();
  const turtleOf = (drawing: Drawing, title?: string): NamedTurtle =>
    identify({ program: drawing.program, canvas: drawing.canvas, name: title, created, parents }, new Set());
  const write = (file: string, content: string | Uint8Array): Promise<void> => writeWhole(join(folder, file), content);

  const lines = linesOn(program, canvas);
  if (lines.count === 0) throw new InputError('no program that draws anything was found: allow more nodes or steps');
  const drawingSignal = session.drawingSignal();
  // sharp draws on other threads while the text is put together on this one.
  const drawing = renderResult(lines, canvas, target, drawingSignal).catch((error: unknown): undefined => {
    if (!drawingSignal?.aborted) throw error;
    return undefined;
  });
  const text = `${printIndented(program)}\n`;
  const unscored = turtleOf(winner, subject);
  const rendered = await drawing;
  const stopped = rendered ? searchStop : 'interrupted';
  const best = { ...unscored, score: rendered?.score };
  const { name } = best;
  const others = front.map((member) => turtleOf(member, subject && `${subject} in ${member.program.length} nodes`));
  const entries = front.map(({ program: member, error }, index) => ({
    file: frontFile(index, front.length, member.length),
    nodes: member.length,
    steps: countSteps(member),
    searchError: Number(error.toPrecision(6)),
  }));
  const [tidyPicture] = await Promise.all([
    writeTidy(folder, tidy && { ...turtleOf(tidy, `${name}, tidied`), canvas: tidy.canvas }),
    write(RUN_FILES.tcode, text),
    write(RUN_FILES.turtle, printTurtleXml(best)),
    rendered ? writePictures(folder, rendered, name) : removeFiles(folder, [...PICTURE_FILES, RUN_FILES.report]),
    ...entries.map(({ file }, index) => write(file, printTurtleXml(others[index]))),
  ]);
  await pruneFront(
    folder,
    entries.map(({ file }) => file),
  );

  const figures = { nodes: program.length, steps: countSteps(program), ...rendered?.score, ...fidelity };
  const advice = adviceOn({ best: figures }, problem);
  for (const line of advice) warn(line);
  const result: RunResult = {
    formatVersion: RESULT_VERSION,
    style: settings.style as StyleName,
    seed: settings.seed,
    target: origin.target?.path,
    generations: generation,
    evaluations,
    seconds: Number(session.seconds().toFixed(2)),
    stopped,
    canvas,
    best: figures,
    tidy: tidy && { file: RUN_FILES.tidyTurtle, nodes: tidy.program.length },
    blank: rendered?.blank,
    front: entries,
    map: map && { ...map, cells: map.cells.map((cell, index) => ({ ...cell, ...entries[index] })) },
    operators: operators ?? statistics?.operators,
    lineage,
    advice: advice.length > 0 ? advice : undefined,
    settings,
    command: repeatCommand(run, style.defaults, generation),
  };
  if (rendered) {
    const side = Math.max(canvas.width, canvas.height);
    const overlay = lineArt && (await new LineScore(lineArt).overlay(program, canvas, side));
    const pictures = { target, winner: rendered.picture, tidy: tidyPicture, overlay, diff: rendered.diff };
    await write(RUN_FILES.report, await runReport({ name, result, pictures, text, front, history: run.history }));
  } else warn('the winner takes too long to draw now: its pictures, score and report follow when the run ends');
  // Last, since it is what marks the folder as complete.
  await write(RUN_FILES.result, `${JSON.stringify(result, undefined, 2)}\n`);
  // A map's turtles are kept in the order of its grid, and the winner is one of them.
  if (map) return { result, winners: others };
  return { result, winners: target ? [best] : [best, ...others.filter(({ id }) => id !== best.id)] };
}
