/** Writes a tracing's sections as one program, with the frame that puts its lines where the drawing's are. */
import type { Grammar } from '../../../gp/grammar.js';
import {
  COLOUR_MODULUS,
  Kind,
  KIND_OF,
  PEN_DOWN,
  PEN_UP,
  type Rgb,
  START_COLOUR,
} from '../../../language/instructions.js';
import { colourChange, concat, line, loop, turn } from '../../../language/numeric/build.js';
import { type Action, append, fromOutline, NO_CHANGE, type Outline } from '../../../language/numeric/outline.js';
import type { Program } from '../../../language/program.js';
import { APP_STEPS, countSteps } from '../../../language/steps.js';
import { unpackRgb } from '../../../turtle/colour.js';
import { drawProgram } from '../../../turtle/interpreter.js';
import type { Box } from '../../../turtle/segments.js';
import { levelChange } from '../colour-prefix.js';
import { aimJump } from './aim.js';
import type { Terms } from './deviation.js';
import { afterAll, entryHeading, exitHeading, type Move, type Section, startOf, wrapped } from './moves.js';

/** A jump between sections spends a node to land this share of the tolerance nearer. */
const LANDING_SLACK = 0.08;

/** All the moves in order, with the jumps between the sections. */
function linked(terms: Terms, sections: readonly Section[]): Move[] {
  let pose = startOf(sections[0]);
  return sections.flatMap((section, index) => {
    const heading = wrapped(entryHeading(section.moves[0]));
    const jump = index > 0 ? aimJump(terms, pose, section, section.at, heading, LANDING_SLACK * terms.tolerance) : [];
    const moves = [...jump, ...section.moves];
    pose = afterAll(pose, moves, terms.unit);
    return moves;
  });
}

function outlineOf({ guide }: Terms, moves: readonly Move[], hasColour: boolean): Outline {
  const outline: Action[] = [];
  let [heading, isUp, ink, levels] = [0, false, START_COLOUR, unpackRgb(START_COLOUR)];
  for (const move of moves) {
    if (move.length === 0) continue;
    const parts = [turn(entryHeading(move) - heading)];
    if (move.isJump !== isUp) parts.push([{ ...NO_CHANGE, pen: move.isJump ? PEN_UP : PEN_DOWN }]);
    if (hasColour && !move.isJump && guide.inks[move.end] !== ink) {
      ink = guide.inks[move.end];
      const changes = unpackRgb(ink).map((level, channel) => levelChange(levels[channel], level)) as Rgb;
      levels = levels.map((level, channel) => (level + changes[channel]) % COLOUR_MODULUS) as Rgb;
      parts.push(colourChange(changes));
    }
    const body = [line(move.length), turn(move.bend)];
    parts.push(move.chords > 1 ? loop(move.chords, ...(move.turnsFirst ? body.reverse() : body)) : body[0]);
    for (const action of concat(...parts)) append(outline, action);
    [heading, isUp] = [exitHeading(move), move.isJump];
  }
  return outline;
}

/** Numbers are spelt in the fewest nodes, unless only spelling them without loops keeps to a limit on steps. */
function spelt(outline: Outline, mostSteps: number): Program {
  const program = fromOutline(outline);
  const limit = countSteps(program) > mostSteps ? mostSteps : APP_STEPS;
  if (countSteps(program) <= limit) return program;
  const quick = fromOutline(outline, 'steps');
  return limit === mostSteps || countSteps(quick) <= limit ? quick : program;
}

/** The frame is in the drawing's pixels. If colours are not allowed, the lines keep the turtle's first. */
export function writeProgram(
  terms: Terms,
  sections: readonly Section[],
  { allowed, limits }: Grammar,
): { program: Program; frame: Box } {
  const hasColour = allowed.every((isAllowed, opcode) => isAllowed || KIND_OF[opcode] < Kind.Red);
  const program = spelt(outlineOf(terms, linked(terms, sections), hasColour), limits.steps);
  const { x, y, width, height } = drawProgram(program).bounds();
  const { unit } = terms;
  const frame = {
    x: sections[0].x + unit * x,
    y: sections[0].y + unit * y,
    width: unit * width,
    height: unit * height,
  };
  return { program, frame };
}
