/** VRMath: a Logo in three dimensions. The drawing lies on the ground, with its top to the north. */
import type { Backend } from './backend.js';
import { LOGO_WORDS } from './logo.js';
import { scriptOf } from './script.js';
import { credit, type Dialect, joinParagraphs, spell, walkToStart } from './source.js';

const CANVAS_METRES = 10;
const BRIGHTEST_LEVEL = 1000;
/** A line thinner than this share of the canvas looks much the same as a track, which has no width. */
const THICK_LINE_SHARE = 0.01;

const DIALECT: Dialect = {
  ...LOGO_WORDS,
  colour: (colour) => `SETPC ${colour.map((level) => Math.round((level * BRIGHTEST_LEVEL) / 255)).join(' ')}`,
};

export const vrmath: Backend = {
  title: 'VRMath',
  suffixes: ['.logo'],
  write(turtle, _options, warn): string[] {
    // Its reference defines no variables.
    const script = scriptOf(turtle, { size: CANVAS_METRES, hasArithmetic: false });
    const lost = [
      ...(script.lineWidth >= THICK_LINE_SHARE * CANVAS_METRES ? ['line width'] : []),
      ...(script.background.some((level) => level < 255) ? ['background'] : []),
    ];
    if (lost.length > 0) warn(`VRMath draws thin tracks in a scene of its own, without the ${lost.join(' or the ')}`);
    return [
      joinParagraphs(
        [credit(turtle, ';')],
        ['CS', 'HT', ...spell(walkToStart(script), DIALECT)],
        spell(script.body, DIALECT),
      ),
    ];
  },
};
