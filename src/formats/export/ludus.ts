/** Ludus's turtle-graphics protocol: a flat stream of commands in JSON. */
import { FULL_TURN } from '../../language/instructions.js';
import type { Backend } from './backend.js';
import { LUDUS_CANVAS_SIZE } from './ludus-source.js';
import { scriptOf, type Statement } from './script.js';
import { decimal, walkToStart } from './source.js';

const OPAQUE = 255;

function command(verb: string, ...inputs: number[]): string {
  return `  [${[`"${verb}"`, ...inputs.map(decimal)].join(', ')}],\n`;
}

function commandsFor(statement: Statement): string {
  switch (statement.type) {
    case 'forward':
      return command(statement.distance < 0 ? 'back' : 'forward', Math.abs(statement.distance));
    case 'turn':
      return command(statement.degrees < 0 ? 'left' : 'right', Math.abs(statement.degrees) / FULL_TURN);
    case 'pen':
      return command(statement.isDown ? 'pendown' : 'penup');
    case 'colour':
      return command('pencolor', ...statement.colour, OPAQUE);
    case 'shift':
      throw new TypeError('a stream cannot shift a colour');
    case 'repeat':
      return statement.body.map(commandsFor).join('').repeat(statement.count);
  }
}

export const ludus: Backend = {
  title: 'Ludus turtle-graphics stream',
  suffixes: ['.json'],
  write(turtle): string[] {
    const script = scriptOf(turtle, { size: LUDUS_CANVAS_SIZE, hasArithmetic: false });
    const commands = [
      command('background', ...script.background, OPAQUE),
      command('penwidth', script.lineWidth),
      ...[...walkToStart(script), ...script.body].map(commandsFor),
    ];
    return [`{"proto": ["turtle-graphics", "0.1.0"], "data": [\n${commands.join('')}  ["hide"]\n]}\n`];
  },
};
