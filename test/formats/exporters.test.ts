import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outlineWithoutBranches } from '../../src/formats/export/branches.js';
import { fileStemOf, fileStemsOf } from '../../src/formats/export/file-names.js';
import { EXPORT_FORMATS, type ExportFormat, exportTurtle } from '../../src/formats/exporters.js';
import { parseTurtle } from '../../src/formats/native.js';
import type { Turtle } from '../../src/formats/turtle.js';
import { fromOutline } from '../../src/language/numeric/outline.js';
import { packRgb } from '../../src/turtle/colour.js';
import {
  expectDrawingOf,
  FLAG,
  HAND_MADE_TURTLES,
  ROSETTE,
  seededTurtles,
  turtleOf,
  WIDE_CANVAS,
} from '../support/exports.js';
import { expectSameLines, type Line, runPlainly } from '../support/plain-turtle.js';
import { anyProgram } from '../support/programs.js';

const textOf = (turtle: Turtle, format: ExportFormat) => exportTurtle(turtle, format).files[0].content;
const SOURCES = ['ludus-source', 'kturtle', 'kturtle-classic', 'vrmath', 'logo', 'python'] as const;
const STAR = turtleOf('star', '(REPEAT_5 (FWD_100) (RIGHT_90) (RIGHT_45) (RIGHT_5) (RIGHT_3) (RIGHT_1))');

/** Follows a Ludus stream from the centre, facing up. */
function follow(stream: string): Line[] {
  const lines: Line[] = [];
  let [x, y, turns, isDown, colour] = [0, 0, 0, true, -1];
  for (const [verb, amount, green, blue] of JSON.parse(stream).data) {
    if (verb === 'left' || verb === 'right') turns += verb === 'right' ? amount : -amount;
    if (verb === 'penup' || verb === 'pendown') isDown = verb === 'pendown';
    if (verb === 'pencolor') colour = packRgb(amount, green, blue);
    if (verb !== 'forward' && verb !== 'back') continue;
    const [x0, y0, distance] = [x, y, verb === 'back' ? -amount : amount];
    x += distance * Math.sin(2 * Math.PI * turns);
    y -= distance * Math.cos(2 * Math.PI * turns);
    if (isDown) lines.push({ x0, y0, x1: x, y1: y, colour });
  }
  return lines;
}

test('resolving the branches keeps the drawing', () => {
  fc.assert(
    fc.property(anyProgram, (program) => {
      const outline = outlineWithoutBranches(program);
      expect(JSON.stringify(outline)).not.toContain('branch');
      expectSameLines(runPlainly(fromOutline(outline)).lines, runPlainly(program).lines);
    }),
    { numRuns: 120 },
  );
});

test('a Ludus stream draws what the turtle does', () => {
  for (const turtle of [...HAND_MADE_TURTLES, ...seededTurtles(15, 1000)]) {
    expectDrawingOf(turtle, follow(textOf(turtle, 'ludus')));
  }
  const { proto, data } = JSON.parse(textOf({ ...FLAG, canvas: WIDE_CANVAS }, 'ludus'));
  expect(proto).toEqual(['turtle-graphics', '0.1.0']);
  expect(data.slice(0, 2)).toEqual([
    ['background', 240, 200, 160, 255],
    ['penwidth', 5],
  ]);
});

test('a star in VRMath is one loop, in metres and thousandths', () => {
  expect(textOf({ ...STAR, name: 'Star', author: 'me' }, 'vrmath')).toBe(
    '; Star by me, exported from evoturtle.\n\nCS\nHT\nPU\nFD 1.01\nRT 90\nBK 4.5\nPD\n\n' +
      'SETPC 0 0 867\nREPEAT 5 [\n  FD 9\n  RT 144\n]\n',
  );
});

test('Python keeps a star as one loop, and nests no deeper than it can compile', () => {
  expect(textOf(STAR, 'python')).toContain('for _ in range(5):\n    t.forward(540)\n    t.right(144)\n');
  const deep = turtleOf('deep', `${'(REPEAT_2 (LEFT_1) '.repeat(21)}(FWD_1)${')'.repeat(21)}`);
  const depths = [...textOf(deep, 'python').matchAll(/^( *)t\.forward/gm)].map(([, indent]) => indent.length / 4);
  expect(depths).toEqual([20, 20]);
});

test('classic KTurtle has square brackets, bare names and no header', () => {
  const text = textOf(ROSETTE, 'kturtle-classic');
  expect(text).toContain('red = addlevels (red, 32)');
  expect(text).toContain('repeat 10 [');
  expect(text).not.toMatch(/[{}$]|kturtle-script|spritehide/);
});

describe.each(SOURCES)('%s', (format) => {
  test('keeps loops, and has colour arithmetic only where a loop needs it', () => {
    const huge = turtleOf('huge', '(REPEAT_100 (REPEAT_100 (IF_PEN_UP (PEN_DOWN) (PEN_UP)) (FWD_5) (LEFT_1)) (FWD_3))');
    expect(textOf(huge, format).split('\n').length).toBeLessThan(30);
    expect(textOf(huge, format)).not.toContain('wrap round');
    expect(textOf(FLAG, format)).not.toContain('wrap round');
    expect(textOf(ROSETTE, format)).toMatch(format === 'vrmath' ? /REPEAT 5/ : /wrap round[^]*(repeat |range\()10/i);
  });

  test('keeps any name inside its comment', () => {
    const name = 'a\nFD 1\rFD 2\u2028FD 3\u0085FD 4 ~';
    const [plain, named] = [FLAG, { ...FLAG, name, author: `${name}\\` }].map((turtle) =>
      textOf(turtle, format).split('\n'),
    );
    const changed = named.filter((line, index) => line !== plain[index]);
    expect(changed).toHaveLength(1);
    expect(changed[0].slice(2)).toBe('a FD 1 FD 2 FD 3 FD 4 by a FD 1 FD 2 FD 3 FD 4, exported from evoturtle.');
  });

  test('writes tiny distances with no exponent', () => {
    const far = turtleOf(
      'far',
      '(BLOCK (FWD_1) (LEFT_90) (REPEAT_100 (REPEAT_100 (REPEAT_100 (REPEAT_3 (REPEAT_3 (FWD_100)))))))',
    );
    expect(textOf(far, format)).toMatch(/0\.000000\d/);
    expect(textOf(far, format)).not.toMatch(/\de[-+]?\d/);
  });
});

test.each(['tcode', 'turtle'] as const)('%s reads back as the same program', (format) => {
  expect(parseTurtle(textOf(ROSETTE, format)).program).toEqual(ROSETTE.program);
});

test.each(EXPORT_FORMATS)('%s copes with a program that draws nothing', (format) => {
  expect(textOf(turtleOf('idle', '(PEN_UP)'), format)).not.toMatch(/NaN|Infinity|undefined/);
});

test('what a destination cannot show is one warning', () => {
  const thick = { ...FLAG, canvas: WIDE_CANVAS };
  expect(exportTurtle(thick, 'vrmath').warnings).toEqual([expect.stringContaining('line width or the background')]);
  expect(exportTurtle(thick, 'kturtle').warnings).toEqual([expect.stringContaining('round line ends')]);
  const thin = { ...FLAG, canvas: { ...WIDE_CANVAS, lineWidth: 0.7 } };
  expect(exportTurtle(thin, 'logo').warnings).toEqual([expect.stringContaining('1.4 becomes 1')]);
  expect(exportTurtle(thick, 'art').warnings).toEqual([expect.stringContaining('no colours')]);
  expect(EXPORT_FORMATS.flatMap((format) => exportTurtle(STAR, format).warnings)).toEqual([]);
});

test('an unknown format and a wrong width are refused', () => {
  expect(() => exportTurtle(FLAG, 'constructor' as ExportFormat)).toThrow('is not a format');
  expect(() => exportTurtle(FLAG, 'art', { columns: 0.5 })).toThrow('from 1 to 1,000');
});

test('a loop that would be written out millions of times is refused, where a format cannot keep it', () => {
  const vast = turtleOf('vast', '(REPEAT_100 (REPEAT_100 (REPEAT_100 (REPEAT_2 (FWD_5) (RED_1)))))');
  expect(() => exportTurtle(vast, 'vrmath')).toThrow('2,000,000 commands');
  expect(textOf(vast, 'logo')).toContain('REPEAT 2000000 [');
});

test('file names are safe and distinct', () => {
  const named = (name: string): Turtle => ({ program: FLAG.program, name });
  const stems = ['../../Étoile: <1>', 'NUL', '***', '星'].map((name) => fileStemOf(named(name)));
  expect(stems).toEqual(['étoile-1', 'nul-turtle', 'turtle', '星']);
  expect(Buffer.byteLength(fileStemOf(named('𠀀'.repeat(300))))).toBeLessThan(220);
  expect(fileStemsOf(['Star', 'star 2', 'STAR'].map(named))).toEqual(['star', 'star-2', 'star-3']);
  expect(fileStemsOf(['', 'Math', 'Star'].map(named), '.py')).toEqual(['turtle-drawing', 'math-drawing', 'star']);
});
