/** Writes a tracing's sections as one program, with the frame that puts its lines where the drawing's are. */
import { COLOUR_MODULUS, PEN_DOWN, PEN_UP, type Rgb, START_COLOUR } from '../../../language/instructions.js';
import { line, loop, phrase, tint, turn } from '../../../language/numeric/build.js';
import { type Action, append, fromOutline, NO_CHANGE, type Outline } from '../../../language/numeric/outline.js';
import type { Program } from '../../../language/program.js';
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
      parts.push(tint(changes));
    }
    const body = [line(move.length), turn(move.bend)];
    parts.push(move.chords > 1 ? loop(move.chords, ...(move.turnsFirst ? body.reverse() : body)) : body[0]);
    for (const action of phrase(...parts)) append(outline, action);
    [heading, isUp] = [exitHeading(move), move.isJump];
  }
  return outline;
}

/** The frame is in the drawing's pixels. Without `hasColour`, the lines keep the turtle's first colour. */
export function writeProgram(
  terms: Terms,
  sections: readonly Section[],
  hasColour: boolean,
): { program: Program; frame: Box } {
  const program = fromOutline(outlineOf(terms, linked(terms, sections), hasColour));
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
