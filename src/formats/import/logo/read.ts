/** Runs a Logo program for its lines, in the dialect that was asked for or that suits it best. */
import { JUMP } from '../../../language/numeric/path.js';
import { signsOfDialect } from '../detect.js';
import type { ImportOptions, Language, Source } from '../options.js';
import { orthographic, perspective } from '../projection.js';
import { BLACK, type Drawing, RecordingPen, WHITE } from '../recording-pen.js';
import { contrastingShare, cutEndlessRepetition, dropErasedLines, withoutJumps } from '../route.js';
import { EndlessError } from '../script-error.js';
import { randomFor } from '../script/outside-input.js';
import { byName } from '../script/primitives.js';
import { StackMachine } from '../script/stack-machine.js';
import { colourCommands } from './colours.js';
import { consoleCommands } from './console.js';
import { controlCommands } from './control.js';
import { curveCommands } from './curves.js';
import { dataCommands } from './data.js';
import { type Dialect, DialectEvidence, MSWLOGO, UCBLOGO, VRMATH } from './dialects.js';
import { dialectForColours, doubtAbout } from './guess.js';
import { loopCommands } from './loops.js';
import { motionCommands } from './motion.js';
import { numberCommands } from './numbers.js';
import { runProgram } from './program.js';
import { penCommands, Screen, screenCommands } from './screen.js';
import { storageCommands } from './storage.js';
import { templateCommands } from './templates.js';
import { Turtle3D } from './turtle-3d.js';
import { Workspace } from './workspace.js';

interface Outcome {
  dialect: Dialect;
  drawing: Drawing;
  evidence: DialectEvidence;
  notes: Set<string>;
}

export function readLogo(source: Source, options: ImportOptions, language: Language): Drawing {
  const first = run(source, options, [MSWLOGO, VRMATH].find((each) => each.language === language) ?? UCBLOGO);
  const isGuess = options.language === undefined;
  const { dialect, drawing, evidence, notes } = isGuess ? reconsidered(first, source, options) : first;
  const doubt = isGuess && doubtAbout(dialect, evidence, source);
  if (doubt) notes.add(doubt);
  if (dialect === UCBLOGO && evidence.highestLevel > dialect.fullLevel) {
    notes.add('UCBLogo wraps colour levels round at 100; for levels up to 255, import it with --language mswlogo');
  }
  for (const note of notes) options.warn?.(`${source.file}: ${note}`);
  return { ...drawing, language: dialect.language };
}

/** Runs a program again in another dialect, if its colours make no sense in UCBLogo. */
function reconsidered(first: Outcome, source: Source, options: ImportOptions): Outcome {
  const better = dialectForColours(first.dialect, first.evidence, source);
  if (better !== first.dialect) return run(source, options, better);
  const shareOf = ({ drawing }: Outcome): number => contrastingShare(drawing.lines, drawing.background);
  if (first.dialect !== UCBLOGO || shareOf(first) > 0.5 || signsOfDialect(source).isSure) return first;
  const second = run(source, options, MSWLOGO);
  return shareOf(second) > shareOf(first) ? second : first;
}

function run(source: Source, options: ImportOptions, dialect: Dialect): Outcome {
  const pen = new RecordingPen(WHITE - dialect.paper, dialect.paper);
  Object.assign(pen, { drawsDots: dialect !== VRMATH, window: dialect.window });
  const turtle = new Turtle3D(pen);
  const [screen, evidence, notes] = [new Screen(turtle), new DialectEvidence(), new Set<string>()];
  const workspace = new Workspace(new StackMachine(source), dialect === VRMATH ? dialect.title : 'Logo');
  const random = randomFor(options);
  workspace.primitives = byName({
    ...numberCommands(random),
    ...dataCommands(random),
    ...storageCommands(workspace),
    ...controlCommands(workspace),
    ...loopCommands(workspace),
    ...templateCommands(workspace),
    ...motionCommands(turtle, dialect, evidence),
    ...curveCommands(turtle, dialect, evidence),
    ...colourCommands(pen, dialect, evidence),
    ...penCommands(turtle, dialect, evidence),
    ...screenCommands(screen, turtle, workspace, dialect),
    ...consoleCommands(pen, options, (note) => notes.add(note)),
  });
  const endless = endlessErrorOf(() => runProgram(workspace, pen, options.call, notes));

  const view = options.plane
    ? orthographic(options.plane)
    : screen.hasPerspective
      ? perspective(screen.eye)
      : undefined;
  const drawing = pen.finish(view);
  if (endless && !cutEndlessRepetition(drawing.route)) throw endless;
  if (endless) notes.add('it seems never to end, and was stopped while going over its own lines again and again');
  dropErasedLines(drawing.route, drawing.background);
  drawing.lines = withoutJumps(drawing.route);
  if (evidence.choosesPen !== evidence.choosesPaper) evidence.differences.add('paper');
  const isPlain = dialect.paper === BLACK && !evidence.choosesPen && !evidence.choosesPaper;
  return { dialect, drawing: isPlain ? inverted(drawing) : drawing, evidence, notes };
}

/** Does the work, and gives back the error that ended it if that was a limit on endless loops. */
function endlessErrorOf(work: () => void): Error | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Error && error.cause instanceof EndlessError) return error;
    throw error;
  }
}

/** A drawing that names no colour is made black on white, so that it shows on a plain canvas too. */
function inverted(drawing: Drawing): Drawing {
  for (const { colours } of [drawing.lines, drawing.route]) {
    colours.forEach((colour, index) => (colours[index] = colour === JUMP ? JUMP : WHITE - colour));
  }
  return { ...drawing, background: WHITE };
}
