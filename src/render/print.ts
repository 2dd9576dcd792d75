/** Vector pictures for print. A pixel of the canvas is a point on the page. */
import { buffer } from 'node:stream/consumers';
import type { Canvas } from '../turtle/canvas.js';
import { parseColour, TRANSPARENT, unpackRgb } from '../turtle/colour.js';
import { type Segments, strokesOf } from '../turtle/segments.js';

export interface Credits {
  name?: string;
  author?: string;
}

/** Some printers refuse a path of more than 1,500 points. With round ends, the split cannot be seen. */
const MOST_LINES_IN_A_PATH = 1000;
/** The document structuring conventions allow 255 characters on a line. */
const LONGEST_COMMENT = 100;

/** Each language's operators. Both are postfix, with y upwards. */
interface Operators {
  colour: string;
  move: string;
  line: string;
  stroke: string;
}

function levels(colour: number): string {
  return unpackRgb(colour)
    .map((level) => Number((level / 255).toFixed(4)))
    .join(' ');
}

function strokeCommands(lines: Segments, height: number, operators: Operators): string {
  const { points } = lines;
  const point = (at: number): string =>
    `${Math.round(points[at] * 100) / 100} ${Math.round((height - points[at + 1]) * 100) / 100}`;
  const commands: string[] = [];
  let current: number | undefined;
  for (const { first, end, colour } of strokesOf(lines)) {
    if (colour !== current) commands.push(`${levels(colour)} ${operators.colour}\n`);
    current = colour;
    for (let from = first; from < end; from += MOST_LINES_IN_A_PATH) {
      const path = [`${point(4 * from)} ${operators.move}`];
      const last = Math.min(end, from + MOST_LINES_IN_A_PATH);
      for (let line = from; line < last; line++) path.push(`${point(4 * line + 2)} ${operators.line}`);
      commands.push(`${path.join('\n')} ${operators.stroke}\n`);
    }
  }
  return commands.join('');
}

/** `lines` are in the canvas's pixels. */
export async function toPdf(lines: Segments, canvas: Canvas, { name, author }: Credits): Promise<Buffer> {
  const { default: PdfDocument } = await import('pdfkit');
  const { width, height } = canvas;
  const info = { Creator: 'evoturtle', ...(name && { Title: name }), ...(author && { Author: author }) };
  const document = new PdfDocument({ size: [width, height], margin: 0, info });
  if (canvas.background !== TRANSPARENT) document.rect(0, 0, width, height).fill(canvas.background);
  // This undoes pdfkit's own flip. Its call for each line would take several times as long as one block of text.
  document.transform(1, 0, 0, -1, 0, height).lineWidth(canvas.lineWidth).lineCap('round').lineJoin('round');
  document.addContent(strokeCommands(lines, height, { colour: 'RG', move: 'm', line: 'l', stroke: 'S' }));
  document.end();
  return buffer(document);
}

/** A comment whose value is a PostScript string, in plain ASCII. */
function comment(key: string, value: string | undefined): string[] {
  if (!value) return [];
  const plain = value
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, '?');
  return [`%%${key}: (${plain.slice(0, LONGEST_COMMENT).replace(/[\\()]/g, '\\$&')})`];
}

/** `lines` are in the canvas's pixels. */
export function toEps(lines: Segments, canvas: Canvas, { name, author }: Credits): string {
  const { width, height } = canvas;
  return [
    '%!PS-Adobe-3.0 EPSF-3.0',
    `%%BoundingBox: 0 0 ${width} ${height}`,
    ...comment('Title', name),
    ...comment('For', author),
    '%%Creator: evoturtle',
    '%%LanguageLevel: 2',
    '%%EndComments',
    'save 4 dict begin',
    '/c /setrgbcolor load def /m /moveto load def /l /lineto load def /s /stroke load def',
    `0 0 ${width} ${height} rectclip`,
    ...(canvas.background === TRANSPARENT
      ? []
      : [`${levels(parseColour(canvas.background))} c 0 0 ${width} ${height} rectfill`]),
    `${Number(canvas.lineWidth.toFixed(4))} setlinewidth 1 setlinecap 1 setlinejoin`,
    `${strokeCommands(lines, height, { colour: 'c', move: 'm', line: 'l', stroke: 's' })}end restore showpage`,
    '%%EOF\n',
  ].join('\n');
}
