/** UCBLogo. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import type { Rgb } from '../../turtle/colour.js';
import type { Backend } from './backend.js';
import { FIRST_COLOUR, scriptOf } from './script.js';
import { credit, type Dialect, joinParagraphs, spell, walkToStart } from './source.js';

/** What fits UCBLogo's window as it opens. */
const CANVAS_SIZE = 400;
/** Rounding a line's width by a smaller share than this is not worth a warning. */
const VISIBLE_WIDTH_CHANGE = 0.25;
const CHANNELS = ['red', 'green', 'blue'];

/** UCBLogo's levels run to 100. It rounds them down to 256 steps, so these are rounded up. */
function percentages(colour: Rgb): string {
  return `[${colour.map((level) => Math.ceil((level * 10_000) / 255) / 100).join(' ')}]`;
}

/** The words that all Logos share. */
export const LOGO_WORDS: Omit<Dialect, 'colour'> = {
  forward: (distance) => (distance.startsWith('-') ? `BK ${distance.slice(1)}` : `FD ${distance}`),
  right: (degrees) => `RT ${degrees}`,
  left: (degrees) => `LT ${degrees}`,
  penUp: 'PU',
  penDown: 'PD',
  repeat: (count) => `REPEAT ${count} [`,
  endRepeat: ']',
};

const DIALECT: Dialect = {
  ...LOGO_WORDS,
  colour: (colour) => `SETPC ${percentages(colour)}`,
  shift: (levels) => `ADDCOLOUR ${levels.join(' ')}`,
};

const COLOUR_ARITHMETIC = [
  `; Colour levels wrap round at ${COLOUR_MODULUS}.`,
  'TO ADDCOLOUR :r :g :b',
  ...CHANNELS.map((name) => `  MAKE "${name} REMAINDER (:${name} + :${name[0]}) ${COLOUR_MODULUS}`),
  `  SETPC (LIST ${CHANNELS.map((name) => `:${name} / 2.55`).join(' ')})`,
  'END',
  ...CHANNELS.map((name, channel) => `MAKE "${name} ${FIRST_COLOUR[channel]}`),
  DIALECT.colour(FIRST_COLOUR),
];

export const logo: Backend = {
  title: 'UCBLogo',
  suffixes: ['.lg'],
  write(turtle, _options, warn): string[] {
    const script = scriptOf(turtle, { size: CANVAS_SIZE, hasArithmetic: true });
    const penSize = Math.max(1, Math.round(script.lineWidth));
    if (Math.abs(penSize - script.lineWidth) > penSize * VISIBLE_WIDTH_CHANGE) {
      warn(`UCBLogo’s pen is a whole number of pixels wide, so a width of ${script.lineWidth} becomes ${penSize}`);
    }
    return [
      joinParagraphs(
        [credit(turtle, ';')],
        ['CS', 'HT', 'WINDOW', `SETBG ${percentages(script.background)}`, `SETPENSIZE ${penSize}`],
        spell(walkToStart(script), DIALECT),
        script.hasShifts ? COLOUR_ARITHMETIC : [],
        spell(script.body, DIALECT),
      ),
    ];
  },
};
