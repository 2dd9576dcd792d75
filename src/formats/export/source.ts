/** What the writers of source code share. */
import type { Warn } from '../../support/errors.js';
import type { Rgb } from '../../turtle/colour.js';
import type { Turtle } from '../turtle.js';
import type { Script, Statement } from './script.js';

/** How a language spells each statement. */
export interface Dialect {
  forward(distance: string): string;
  right(degrees: number): string;
  left(degrees: number): string;
  penUp: string;
  penDown: string;
  colour(colour: Rgb): string;
  /** Only a language with arithmetic is given shifts. */
  shift?(levels: Rgb): string | string[];
  repeat(count: number): string;
  /** A language that ends a block by indentation has none. */
  endRepeat?: string;
  indent?: string;
}

const INDENT = '  ';
const LONGEST_CREDIT = 200;
/** The ends of a thinner line look the same whatever their shape. */
const THICK_LINE = 4;

const PLAIN_NUMBER = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 15 });

/** A number with no exponent, which none of the languages reads. */
export function decimal(value: number): string {
  const text = String(value);
  return text.includes('e') ? PLAIN_NUMBER.format(value) : text;
}

/** Adds the statements to `lines`, and returns them. */
export function spell(
  body: readonly Statement[],
  dialect: Dialect,
  lines: string[] = [],
  indent: string = '',
): string[] {
  for (const statement of body) {
    for (const line of [wordsFor(statement, dialect)].flat()) lines.push(indent + line);
    if (statement.type !== 'repeat') continue;
    spell(statement.body, dialect, lines, indent + (dialect.indent ?? INDENT));
    if (dialect.endRepeat !== undefined) lines.push(indent + dialect.endRepeat);
  }
  return lines;
}

function wordsFor(statement: Statement, dialect: Dialect): string | string[] {
  switch (statement.type) {
    case 'forward':
      return dialect.forward(decimal(statement.distance));
    case 'turn':
      return statement.degrees > 0 ? dialect.right(statement.degrees) : dialect.left(-statement.degrees);
    case 'pen':
      return statement.isDown ? dialect.penDown : dialect.penUp;
    case 'colour':
      return dialect.colour(statement.colour);
    case 'shift':
      if (!dialect.shift) throw new TypeError('this language cannot shift a colour');
      return dialect.shift(statement.levels);
    case 'repeat':
      return dialect.repeat(statement.count);
  }
}

/** Takes a turtle from the centre, facing up, to the script's start, with no need for the destination's coordinates. */
export function walkToStart({ start: { x, y } }: Script): Statement[] {
  const walk = (distance: number): Statement[] => (distance === 0 ? [] : [{ type: 'forward', distance }]);
  return [
    { type: 'pen', isDown: false },
    ...walk(y),
    { type: 'turn', degrees: 90 },
    ...walk(x),
    { type: 'pen', isDown: true },
  ];
}

/** A comment that names the turtle and its author. */
export function credit({ name, author }: Turtle, commentMark: string): string {
  // A line break would end the comment. Logo reads ~, \ and | even there, KTurtle rewrites @(word),
  // and Python takes the word after "coding:" for the file's encoding.
  const safe = (text: string = ''): string =>
    [...text.replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}~\\|]+|(?<=@)(?=\()|(?<=coding)(?=[:=])/gu, ' ').trim()]
      .slice(0, LONGEST_CREDIT)
      .join('');
  const byline = safe(author) ? ` by ${safe(author)}` : '';
  return `${commentMark} ${safe(name) || 'A turtle'}${byline}, exported from evoturtle.`;
}

/** A file's text, with a blank line between the paragraphs that have any lines. */
export function joinParagraphs(...paragraphs: readonly (readonly string[])[]): string {
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}

export function warnOfLineEnds({ lineWidth }: Script, destination: string, warn: Warn): void {
  if (lineWidth >= THICK_LINE)
    warn(`${destination} has no setting for round line ends, so thick lines may look angular`);
}
