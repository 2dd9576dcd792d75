import type { ImportOptions, Language, Source } from '../options.js';
import type { Drawing } from '../pen.js';
import { Machine } from '../script/machine.js';
import { commandsOf } from './commands.js';
import { KTurtleCompiler } from './compiler.js';
import { Sprite } from './sprite.js';
import { tokensOf } from './tokens.js';

export function readKTurtle(source: Source, options: ImportOptions, language: Language): Drawing {
  const [machine, sprite] = [new Machine(source), new Sprite()];
  const isClassic = language === 'kturtle-classic';
  machine.run(new KTurtleCompiler(machine, tokensOf(source), commandsOf(sprite, options), isClassic).program());
  return sprite.pen.finish('xy');
}
