/** Reads our own two formats. */
import { parseProgram } from '../language/parse.js';
import { checkSteps } from '../language/steps.js';
import { decodeText } from '../support/decode-text.js';
import { InputError } from '../support/errors.js';
import { explainLookalike, imageFormatOf, looksLikeXml } from '../support/sniff.js';
import { parseTurtleXml } from './turtle-xml.js';
import type { Turtle } from './turtle.js';

/** The text of a file that should hold a program, or an error that says what it holds instead. */
export function programText(bytes: Uint8Array, file: string): string {
  const image = imageFormatOf(bytes);
  if (image) throw new InputError(`${file} is an image (${image}), where a program was expected`);
  const text = decodeText(bytes, file);
  const lookalike = explainLookalike(text);
  if (lookalike) throw new InputError(`${file} ${lookalike}`);
  return text;
}

/** Reads Evolved Art text, a bare program or `.turtle` XML, and checks that it can be run. */
export function parseTurtle(text: string, file: string = 'program'): Turtle {
  const turtle = looksLikeXml(text) ? parseTurtleXml(text, file) : { program: parseProgram(text, file) };
  checkSteps(turtle.program, file);
  return turtle;
}
