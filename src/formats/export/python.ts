/** A script for Python's standard `turtle` module. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import type { Backend } from './backend.js';
import { FIRST_COLOUR, type Script, scriptOf, type Statement } from './script.js';
import { credit, decimal, type Dialect, joinParagraphs, spell } from './source.js';

/** What fits a small laptop's screen. */
const CANVAS_SIZE = 600;
/** The window shows scroll bars unless it is this much larger than the area that it scrolls over. */
const WINDOW_BORDER = 20;
/** The size of that area unless a script sets it. */
const USUAL_AREA = [400, 300];
/** Python refuses to compile loops that are nested more deeply. */
const DEEPEST_LOOPS = 20;

const DIALECT: Dialect = {
  forward: (distance) => `t.forward(${distance})`,
  right: (degrees) => `t.right(${degrees})`,
  left: (degrees) => `t.left(${degrees})`,
  penUp: 't.penup()',
  penDown: 't.pendown()',
  colour: (colour) => `t.pencolor(${colour.join(', ')})`,
  shift: (levels) => `add_colour(${levels.join(', ')})`,
  repeat: (count) => `for _ in range(${count}):`,
  indent: '    ',
};

const COLOUR_ARITHMETIC = [
  '',
  'def add_colour(*levels):',
  `    """Add red, green and blue to the pen's colour. Levels wrap round at ${COLOUR_MODULUS}."""`,
  `    t.pencolor([(round(old) + more) % ${COLOUR_MODULUS} for old, more in zip(t.pencolor(), levels)])`,
  '',
  '',
  DIALECT.colour(FIRST_COLOUR),
];

function setUpScreen({ width, height, background }: Script): string[] {
  const area = [width, height].map((side) => Math.max(1, side - WINDOW_BORDER));
  const wouldScroll = area.some((side, axis) => side < USUAL_AREA[axis]);
  return [
    'screen = turtle.Screen()',
    `screen.setup(${width}, ${height})`,
    ...(wouldScroll ? [`screen.screensize(${area.join(', ')})`] : []),
    'screen.colormode(255)',
    `screen.bgcolor(${background.join(', ')})`,
    'screen.tracer(0)  # Remove this line to watch the turtle draw.',
  ];
}

function setUpTurtle({ lineWidth, start }: Script): string[] {
  return [
    't = turtle.Turtle(visible=False)',
    `t.pensize(${decimal(lineWidth)})`,
    DIALECT.penUp,
    `t.goto(${decimal(start.x)}, ${decimal(start.y)})`,
    DIALECT.penDown,
  ];
}

function depthOf(statement: Statement): number {
  if (statement.type !== 'repeat') return 0;
  return 1 + statement.body.reduce((deepest, inner) => Math.max(deepest, depthOf(inner)), 0);
}

/** Unrolls the outermost loops where they nest too deeply. The limit on steps keeps that to a few copies. */
function shallowEnough(body: readonly Statement[]): Statement[] {
  return body.flatMap((statement) =>
    statement.type === 'repeat' && depthOf(statement) > DEEPEST_LOOPS
      ? Array.from({ length: statement.count }, () => shallowEnough(statement.body)).flat()
      : [statement],
  );
}

export const python: Backend = {
  title: 'Python turtle',
  suffixes: ['.py'],
  write(turtle): string[] {
    const script = scriptOf(turtle, { size: CANVAS_SIZE, hasArithmetic: true });
    return [
      joinParagraphs(
        [credit(turtle, '#'), 'import turtle'],
        setUpScreen(script),
        setUpTurtle(script),
        script.hasShifts ? COLOUR_ARITHMETIC : [],
        spell(shallowEnough(script.body), DIALECT),
        ['screen.update()', 'screen.mainloop()'],
      ),
    ];
  },
};
