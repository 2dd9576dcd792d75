/** Draws, scores and writes what a run has found. */
import { join, parse } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import type { Drawing, Style } from '../evolve/style.js';
import type { StyleName } from '../evolve/styles.js';
import { writeWhole } from '../files.js';
import type { Turtle } from '../formats/turtle.js';
import { printTurtleXml } from '../formats/turtle-xml.js';
import { printIndented } from '../language/print.js';
import { countSteps } from '../language/steps.js';
import { identify } from '../library/identity.js';
import type { NamedTurtle } from '../library/pool.js';
import { linesOn } from '../turtle/canvas.js';
import type { Run } from './checkpoint.js';
import { frontFile, pruneFront, removeFiles, RUN_FILES } from './folder.js';
import { PORTRAIT_FILES, portray, writePortrait } from './portrait.js';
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
  searchStop: Stop,
  warn: Warn,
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
  const impatience = sitting.impatience();
  // sharp draws on other threads while the text is put together on this one.
  const drawing = portray(lines, canvas, target, impatience).catch((error: unknown): undefined => {
    if (!impatience?.aborted) throw error;
    return undefined;
  });
  const text = `${printIndented(program)}\n`;
  const unscored = turtleOf(winner, subject);
  const portrait = await drawing;
  const stopped = portrait ? searchStop : 'interrupted';
  const best = { ...unscored, score: portrait?.score };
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
    portrait ? writePortrait(folder, portrait, name) : removeFiles(folder, [...PORTRAIT_FILES, RUN_FILES.report]),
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
    best: { nodes: program.length, steps: countSteps(program), ...portrait?.score },
    blank: portrait?.blank,
    front: entries,
    settings,
    command: repeatCommand(run, style.defaults, generation),
  };
  if (portrait) {
    const pictures = { target, winner: portrait.picture, diff: portrait.diff };
    await write(RUN_FILES.report, await runReport({ name, result, pictures, text, front, history: run.history }));
  } else warn('the winner takes too long to draw now: its pictures, score and report follow when the run ends');
  // Last, since it is what marks the folder as complete.
  await write(RUN_FILES.result, `${JSON.stringify(result, undefined, 2)}\n`);
  return { result, winners: target ? [best] : [best, ...others.filter(({ id }) => id !== best.id)] };
}
