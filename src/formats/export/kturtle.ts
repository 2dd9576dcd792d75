/** KTurtle, in today's dialect and in the classic one. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import type { Rgb } from '../../turtle/colour.js';
import type { Backend } from './backend.js';
import { FIRST_COLOUR, type Script, scriptOf } from './script.js';
import { credit, decimal, type Dialect, joinParagraphs, spell, warnOfLineEnds } from './source.js';

interface Edition {
  title: string;
  suffix: string;
  header: string[];
  /** What follows `reset`. */
  setUp: string[];
  open: string;
  close: string;
  variable: (name: string) => string;
  /** A command of our own with its inputs, where it is learnt and where it is called. */
  call: (name: string, inputs: readonly (string | number)[]) => string;
}

const CANVAS_SIZE = 400;
const CHANNELS = ['red', 'green', 'blue'];

const TODAY: Edition = {
  title: 'KTurtle',
  suffix: '.turtle',
  header: ['kturtle-script-v1.0'],
  setUp: ['spritehide'],
  open: '{',
  close: '}',
  variable: (name) => `$${name}`,
  call: (name, inputs) => `${name} ${inputs.join(', ')}`,
};

const CLASSIC: Edition = {
  title: 'KTurtle, classic dialect',
  suffix: '.logo',
  header: [],
  setUp: ['hide', 'wrapoff'],
  open: '[',
  close: ']',
  variable: (name) => name,
  call: (name, inputs) => `${name} (${inputs.join(', ')})`,
};

function dialectOf(edition: Edition): Dialect {
  const variables = CHANNELS.map(edition.variable);
  // A learnt command may have variables of its own, so it hands each level back rather than set it.
  const raise = (variable: string, levels: number): string =>
    `${variable} = ${edition.call('addlevels', [variable, levels])}`;
  return {
    forward: (distance) => `forward ${distance}`,
    right: (degrees) => `turnright ${degrees}`,
    left: (degrees) => `turnleft ${degrees}`,
    penUp: 'penup',
    penDown: 'pendown',
    colour: (colour) => `pencolor ${colour.join(', ')}`,
    shift: (levels: Rgb) => [
      ...variables.flatMap((variable, channel) => (levels[channel] > 0 ? [raise(variable, levels[channel])] : [])),
      `pencolor ${variables.join(', ')}`,
    ],
    repeat: (count) => `repeat ${count} ${edition.open}`,
    endRepeat: edition.close,
  };
}

function colourArithmetic({ open, close, variable, call }: Edition): string[] {
  const [level, more, sum] = ['level', 'more', 'sum'].map(variable);
  return [
    `# Colour levels wrap round at ${COLOUR_MODULUS}.`,
    `learn ${call('addlevels', [level, more])} ${open}`,
    `  ${sum} = ${level} + ${more}`,
    `  if ${sum} >= ${COLOUR_MODULUS} ${open}`,
    `    ${sum} = ${sum} - ${COLOUR_MODULUS}`,
    `  ${close}`,
    `  return ${sum}`,
    close,
    ...CHANNELS.map((name, channel) => `${variable(name)} = ${FIRST_COLOUR[channel]}`),
    `pencolor ${CHANNELS.map(variable).join(', ')}`,
  ];
}

function setUp({ width, height, background, lineWidth, start }: Script, edition: Edition): string[] {
  const place = [width / 2 + start.x, height / 2 - start.y].map((value) => decimal(Number(value.toFixed(3))));
  return [
    'reset',
    ...edition.setUp,
    `canvassize ${width}, ${height}`,
    `canvascolor ${background.join(', ')}`,
    `penwidth ${decimal(lineWidth)}`,
    `go ${place.join(', ')}`,
    'direction 90',
  ];
}

function backendFor(edition: Edition): Backend {
  return {
    title: edition.title,
    suffixes: [edition.suffix],
    write(turtle, _options, warn): string[] {
      const script = scriptOf(turtle, { size: CANVAS_SIZE, hasArithmetic: true });
      warnOfLineEnds(script, 'KTurtle', warn);
      return [
        joinParagraphs(
          [...edition.header, credit(turtle, '#')],
          setUp(script, edition),
          script.hasShifts ? colourArithmetic(edition) : [],
          spell(script.body, dialectOf(edition)),
        ),
      ];
    },
  };
}

export const kturtle: Backend = backendFor(TODAY);
export const kturtleClassic: Backend = backendFor(CLASSIC);
