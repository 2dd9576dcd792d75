/** The `.turtle` format: any XML with a `code` element, and what we know of the turtle in an element beside it. */
import { parseProgram } from '../language/parse.js';
import { printCompact } from '../language/print.js';
import type { Program } from '../language/program.js';
import { InputError, placeOf, SourceError } from '../support/errors.js';
import { refuseNewerFormat } from '../support/format-version.js';
import { LIMITS } from '../support/limits.js';
import { escapeMarkup } from '../support/markup.js';
import type { Canvas } from '../turtle/canvas.js';
import type { Envelope, Turtle } from './turtle.js';
import { childrenNamed, hasName, isElement, openTag, parseXml, printXml, textOf, type XmlElement } from './xml.js';

const FORMAT_VERSION = 1;
const OUR_ELEMENT = 'evoturtle';
const TEXT_FIELDS = ['id', 'name', 'author', 'created'] as const;
const PLAIN_ENVELOPE: Envelope = { before: '<turtle>', openCode: '<code>', closeCode: '</code>', after: '</turtle>' };
const CDATA_START = '<![CDATA[';

export function printTurtleXml(turtle: Turtle): string {
  const { before, openCode, closeCode, after } = turtle.envelope ?? PLAIN_ENVELOPE;
  const code = `${openCode}${CDATA_START}${printCompact(turtle.program)}]]>${closeCode}`;
  return `<?xml version="1.0" encoding="UTF-8"?>${before}${printDetails(turtle)}${code}${after}\n`;
}

function printDetails(turtle: Turtle): string {
  const element = (name: string, attributes: object, content: string = ''): string =>
    `${openTag(name, attributes as Record<string, string | number>)}${content}</${name}>`;
  const text = (name: string, value: string | undefined): string =>
    value === undefined ? '' : element(name, {}, escapeMarkup(value));
  const parts = [
    ...TEXT_FIELDS.map((field) => text(field, turtle[field])),
    ...(turtle.parents ?? []).map((parent) => text('parent', parent)),
  ];
  if (turtle.canvas) {
    const { frame, ...rest } = turtle.canvas;
    parts.push(element('canvas', rest, element('frame', frame)));
  }
  if (turtle.score) parts.push(element('score', { mismatch: turtle.score.mismatch, psnr: turtle.score.psnr }));
  return element(OUR_ELEMENT, { formatVersion: FORMAT_VERSION }, parts.join(''));
}

export function parseTurtleXml(text: string, file: string): Turtle {
  const parsed = parseXml(text, file);
  const root = hasName(parsed, 'code') ? { name: 'turtle', attributes: {}, children: [parsed], offset: 0 } : parsed;
  const holder = holderOfCode(root);
  if (!holder) throw new InputError(`${file} is XML, but has no <code> element with a program in it`);
  const code = childrenNamed(holder, 'code')[0];
  const details = childrenNamed(holder, OUR_ELEMENT).at(0);
  const turtle: Turtle = { ...readDetails(details, holder, file), program: parseCode(code, text, file) };
  const envelope = envelopeOf(root, code, details);
  if (JSON.stringify(envelope) !== JSON.stringify(PLAIN_ENVELOPE)) turtle.envelope = envelope;
  return turtle;
}

/** The outermost element with a `code` child: one further in may belong to an ancestor of the turtle. */
function holderOfCode(root: XmlElement): XmlElement | undefined {
  const queue = [root];
  for (const element of queue) {
    if (childrenNamed(element, 'code').length > 0) return element;
    for (const child of element.children) if (isElement(child)) queue.push(child);
  }
  return undefined;
}

/** Parses the program, placing any error in the whole file rather than in the element. */
function parseCode(code: XmlElement, text: string, file: string): Program {
  const source = textOf(code);
  if (source.trim() === '') throw new InputError(`${file} has an empty <code> element: it holds no program`);
  try {
    return parseProgram(source, file);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const start = placeOf(text, code.offset, file);
    const { line, column } = error.place;
    const indent = start.column - 1 + (text.startsWith(CDATA_START, code.offset) ? CDATA_START.length : 0);
    throw new SourceError(error.reason, {
      file,
      line: start.line + line - 1,
      column: column + (line === 1 ? indent : 0),
    });
  }
}

function envelopeOf(root: XmlElement, code: XmlElement, details: XmlElement | undefined): Envelope {
  // XML cannot hold a NUL, so it marks the code's place safely.
  const printed = printXml(root, (element) => (element === code ? '\0' : element === details ? '' : undefined));
  const [before, after] = printed.split('\0');
  return { before, openCode: openTag(code.name, code.attributes), closeCode: `</${code.name}>`, after };
}

function readDetails(details: XmlElement | undefined, holder: XmlElement, file: string): Omit<Turtle, 'program'> {
  refuseNewerFormat(file, details?.attributes.formatVersion, FORMAT_VERSION);
  const turtle: Omit<Turtle, 'program'> = {};
  // In another program's file, elements with these two names very likely mean what ours do.
  for (const field of details ? TEXT_FIELDS : (['name', 'author'] as const)) {
    const element = childrenNamed(details ?? holder, field).at(0);
    if (element) turtle[field] = details ? textOf(element) : textOf(element).trim();
  }
  const parents = childrenNamed(details, 'parent').map(textOf);
  if (parents.length > 0) turtle.parents = parents;
  const canvas = childrenNamed(details, 'canvas').at(0);
  if (canvas) turtle.canvas = readCanvas(canvas, file);
  const score = childrenNamed(details, 'score').at(0);
  if (score) turtle.score = { mismatch: numberIn(score, 'mismatch', file, 0, 1), psnr: numberIn(score, 'psnr', file) };
  return turtle;
}

function readCanvas(canvas: XmlElement, file: string): Canvas {
  const frame = childrenNamed(canvas, 'frame').at(0);
  const { background } = canvas.attributes;
  if (!frame) throw new InputError(`${file}: its <canvas> has no <frame>`);
  if (!/^#[\da-f]{6}$/i.test(background))
    throw new InputError(`${file}: the background of its <canvas> must be #rrggbb`);
  return {
    width: Math.round(numberIn(canvas, 'width', file, 1, LIMITS.canvasSide)),
    height: Math.round(numberIn(canvas, 'height', file, 1, LIMITS.canvasSide)),
    lineWidth: numberIn(canvas, 'lineWidth', file, 0, LIMITS.canvasSide),
    background,
    frame: {
      x: numberIn(frame, 'x', file),
      y: numberIn(frame, 'y', file),
      width: numberIn(frame, 'width', file, 0),
      height: numberIn(frame, 'height', file, 0),
    },
  };
}

function numberIn(element: XmlElement, name: string, file: string, least: number = -1e6, most: number = 1e6): number {
  const value = Number(element.attributes[name]);
  if (value >= least && value <= most) return value;
  throw new InputError(`${file}: the ${name} of its <${element.name}> must be a number from ${least} to ${most}`);
}
