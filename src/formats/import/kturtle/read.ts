/** Runs a KTurtle script, in either dialect, for its lines. */
import type { ImportOptions, Language, Source } from '../options.js';
import type { Drawing } from '../recording-pen.js';
import { StackMachine } from '../script/stack-machine.js';
import { CanvasTurtle } from './canvas-turtle.js';
import { commandsOf } from './commands.js';
import { KTurtleCompiler } from './compiler.js';
import { tokensOf } from './tokens.js';

export function readKTurtle(source: Source, options: ImportOptions, language: Language): Drawing {
  const [machine, turtle] = [new StackMachine(source), new CanvasTurtle()];
  const isClassic = language === 'kturtle-classic';
  machine.run(new KTurtleCompiler(machine, tokensOf(source), commandsOf(turtle, options), isClassic).program());
  return turtle.pen.finish();
}
