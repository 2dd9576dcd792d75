/** Arcs, circles and ellipses, drawn as chords. */
import { FULL_TURN } from '../../../language/instructions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { cos, hypot, sin } from '../../../support/portable-math.js';
import { numericAction, type Table } from '../script/primitives.js';
import type { Dialect, DialectEvidence } from './dialects.js';
import type { Turtle3D } from './turtle-3d.js';

/** Chords of at most so many degrees stray by under a thousandth of the radius. */
const CHORD_DEGREES = 4;
const HALF_TURN = FULL_TURN / 2;
const QUARTER_TURN = FULL_TURN / 4;

/** Clockwise around the turtle, which stays where it is. `start` is in degrees from straight ahead. */
function drawAround(turtle: Turtle3D, degrees: number, across: number, along: number, start: number): void {
  const { pen } = turtle;
  const sweep = Math.max(-FULL_TURN, Math.min(FULL_TURN, degrees));
  const chords = Math.ceil(Math.abs(sweep) / CHORD_DEGREES);
  if (chords === 0 || !pen.isDown) return;
  const centre = pen.position;
  const corners = Array.from({ length: chords + 1 }, (_, index) => {
    const angle = ((start % FULL_TURN) + (sweep * index) / chords) * RADIANS_PER_DEGREE;
    return turtle.nearby(along * cos(angle), across * sin(angle));
  });
  corners.forEach((corner, index) => pen.moveTo(corner, index > 0));
  pen.jumpTo(centre);
}

/** MSWLogo's curves whose names end in 2: the turtle travels along them, and their centre is to its right. */
function drawAlong(turtle: Turtle3D, degrees: number, along: number, across: number, start: number): void {
  const radiusAt = (angle: number): number =>
    hypot(along * sin(angle * RADIANS_PER_DEGREE), across * cos(angle * RADIANS_PER_DEGREE));
  turtle.turn('forward', 'right', QUARTER_TURN);
  turtle.move(turtle.forward, radiusAt(start), true);
  turtle.turn('forward', 'right', -start);
  drawAround(turtle, degrees, along, across, start + HALF_TURN);
  turtle.turn('forward', 'right', start + degrees - HALF_TURN);
  turtle.move(turtle.forward, radiusAt(start + degrees), true);
  turtle.turn('forward', 'right', QUARTER_TURN);
}

export function curveCommands(turtle: Turtle3D, { arcStart }: Dialect, evidence: DialectEvidence): Table {
  return {
    arc: numericAction((degrees, radius) => {
      if (Math.abs(degrees) < FULL_TURN) evidence.differences.add('arc');
      drawAround(turtle, degrees, radius, radius, arcStart);
    }),
    circle: numericAction((radius) => drawAround(turtle, FULL_TURN, radius, radius, 0)),
    ellipse: numericAction((across, along) => drawAround(turtle, FULL_TURN, across, along, 0)),
    ellipsearc: numericAction((degrees, across, along, start) =>
      drawAround(turtle, degrees, across, along, start + HALF_TURN),
    ),
    arc2: numericAction((degrees, radius) => drawAlong(turtle, degrees, radius, radius, 0)),
    circle2: numericAction((radius) => drawAlong(turtle, FULL_TURN, radius, radius, 0)),
    ellipse2: numericAction((along, across) => drawAlong(turtle, FULL_TURN, along, across, 0)),
    'ellipsearc2 ellipsa2': numericAction((degrees, along, across, start) =>
      drawAlong(turtle, degrees, along, across, start),
    ),
  };
}
