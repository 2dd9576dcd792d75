/** KTurtle's built-in commands and operators. Both dialects get all of them. */
import type { ImportOptions } from '../options.js';
import { colourOf } from '../recording-pen.js';
import { ScriptError } from '../script-error.js';
import type { Operator } from '../script/compiler.js';
import { answererFor, randomFor } from '../script/outside-input.js';
import {
  action,
  ARITHMETIC,
  byName,
  divisor,
  FUNCTIONS,
  ignored,
  numericAction,
  numericQuery,
  type Primitive,
  query,
} from '../script/primitives.js';
import { roundHalfAway, toText, type Value } from '../script/values.js';
import type { CanvasTurtle } from './canvas-turtle.js';

export const COMPARISON_LEVEL = 3;
export const NOT: Primitive = query((value) => !isTrue(value));

export function isTrue(value: Value): boolean {
  return Boolean(value);
}

export function operatorsOf(isClassic: boolean): Map<string, Operator> {
  const plus = query((a, b) => (typeof a === 'number' && typeof b === 'number' ? a + b : toText(a) + toText(b)));
  const either = query((a, b) => isTrue(a) || isTrue(b));
  const at = (level: number, primitive: Primitive, groupsFromRight?: boolean): Operator => ({
    level,
    primitive,
    groupsFromRight,
  });
  const both = query((a, b) => isTrue(a) && isTrue(b));
  const [equals, differs] = [query((a, b) => a === b), query((a, b) => a !== b)];
  return byName({
    // Today's KTurtle puts these two on one level. Between two questions, the reference's `not` answers as `or` does.
    ...(isClassic
      ? { 'or not': at(1, either), and: at(2, both) }
      : { or: at(1, either, true), and: at(1, both, true) }),
    '==': at(COMPARISON_LEVEL, equals),
    '!=': at(COMPARISON_LEVEL, differs),
    '<': at(COMPARISON_LEVEL, ARITHMETIC['<']),
    '>': at(COMPARISON_LEVEL, ARITHMETIC['>']),
    '<=': at(COMPARISON_LEVEL, ARITHMETIC['<=']),
    '>=': at(COMPARISON_LEVEL, ARITHMETIC['>=']),
    '+': at(4, plus),
    '-': at(4, ARITHMETIC['-']),
    '*': at(5, ARITHMETIC['*']),
    '/': at(5, ARITHMETIC['/']),
    // As in KTurtle, a power binds no tighter than a product.
    '^': at(5, ARITHMETIC['^']),
  });
}

export function commandsOf(turtle: CanvasTurtle, options: ImportOptions): Map<string, Primitive> {
  const { pen } = turtle;
  const [random, answer] = [randomFor(options), answererFor(options)];
  return byName({
    ...FUNCTIONS,
    'forward fw': numericAction((distance) => turtle.forward(distance)),
    'backward bw': numericAction((distance) => turtle.forward(-distance)),
    'turnleft tl': numericAction((degrees) => turtle.face(turtle.direction - degrees)),
    'turnright tr': numericAction((degrees) => turtle.face(turtle.direction + degrees)),
    'direction dir': numericAction((degrees) => turtle.face(degrees)),
    'centre center': action(() => turtle.centre()),
    go: numericAction((x, y) => turtle.go(x, y)),
    'gox gx': numericAction((x) => turtle.go(x, turtle.y)),
    'goy gy': numericAction((y) => turtle.go(turtle.x, y)),
    getx: query(() => turtle.x),
    gety: query(() => turtle.y),
    getdirection: query(() => turtle.direction),
    'penup pu': action(() => (pen.isDown = false)),
    'pendown pd': action(() => (pen.isDown = true)),
    'penwidth pw': numericAction((width) => (pen.width = width)),
    'pencolour pencolor pc': numericAction((red, green, blue) => (pen.colour = colourOf([red, green, blue]))),
    'canvascolour canvascolor cc': numericAction((red, green, blue) => (pen.background = colourOf([red, green, blue]))),
    'canvassize cs': numericAction((width, height) => {
      if (width < 1 || height < 1) throw new ScriptError('the canvas must be at least 1 pixel wide and high');
      Object.assign(turtle, { width, height });
    }),
    wrapon: action(() => (turtle.wraps = true)),
    wrapoff: action(() => (turtle.wraps = false)),
    'clear ccl': action(() => pen.clear()),
    reset: action(() => turtle.reset()),
    'show spriteshow ss hide spritehide sh': ignored(0),
    'fontsize wait assert message': ignored(1),
    print: {
      ...action((...values) => {
        pen.print(() => values.map(toText).join(''));
        pen.leaveOut('printed text');
      }),
      inputs: 1,
      range: [1, Infinity],
    },
    'inputwindow ask': query((question) => answer(toText(question))),
    'random rnd': numericQuery((least, most) => least + random.next() * (most - least)),
    mod: numericQuery((a, b) => roundHalfAway(a) % divisor(roundHalfAway(b))),
    true: query(() => true),
    false: query(() => false),
  });
}
