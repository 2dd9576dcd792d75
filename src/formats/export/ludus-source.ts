/** Source code in the Ludus language. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import type { Backend } from './backend.js';
import { FIRST_COLOUR, scriptOf } from './script.js';
import { credit, decimal, type Dialect, joinParagraphs, spell, walkToStart } from './source.js';

export const LUDUS_CANVAS_SIZE = 400;

const DIALECT: Dialect = {
  // Ludus's own `back!` goes astray when the turtle has turned, so a distance may be negative.
  forward: (distance) => `forward! (${distance})`,
  right: (degrees) => `right! (deg/turn (${degrees}))`,
  left: (degrees) => `left! (deg/turn (${degrees}))`,
  penUp: 'penup! ()',
  penDown: 'pendown! ()',
  colour: (colour) => `pencolor! ((${colour.join(', ')}, 255))`,
  shift: (levels) => `add_colour! (${levels.join(', ')})`,
  repeat: (count) => `repeat ${count} {`,
  endRepeat: '}',
};

/** The pen itself holds the colour, because Ludus's releases disagree on how to write a mutable cell. */
const COLOUR_ARITHMETIC = [
  `& Colour levels wrap round at ${COLOUR_MODULUS}.`,
  `fn wrap (level) -> if lt? (level, ${COLOUR_MODULUS}) then level else sub (level, ${COLOUR_MODULUS})`,
  'fn add_colour! (r, g, b) -> {',
  '  let (red, green, blue, _) = pencolor ()',
  '  pencolor! ((wrap (add (red, r)), wrap (add (green, g)), wrap (add (blue, b)), 255))',
  '}',
  DIALECT.colour(FIRST_COLOUR),
];

export const ludusSource: Backend = {
  title: 'Ludus program',
  suffixes: ['.ld'],
  write(turtle): string[] {
    const script = scriptOf(turtle, { size: LUDUS_CANVAS_SIZE, hasArithmetic: true });
    return [
      joinParagraphs(
        [credit(turtle, '&')],
        [`background! ((${script.background.join(', ')}, 255))`, `penwidth! (${decimal(script.lineWidth)})`],
        spell(walkToStart(script), DIALECT),
        script.hasShifts ? COLOUR_ARITHMETIC : [],
        spell(script.body, DIALECT),
      ),
    ];
  },
};
