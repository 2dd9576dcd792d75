/** XML as a plain tree, read safely and written back. */
import { SaxesParser } from 'saxes';
import { InputError, placeOf, SourceError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { escapeMarkup } from '../support/markup.js';
import { withCommas } from '../support/text.js';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  /** Where the content starts in the source. */
  offset: number;
}

/** An element, text, or a comment or processing instruction as it was written. */
export type XmlNode = XmlElement | string | { markup: string };

interface XmlOptions {
  mostElements?: number;
  /** Allows entities that are declared as plain text, as Illustrator's are. Otherwise only XML's own are allowed. */
  expandsEntities?: boolean;
}

const MOST_ELEMENTS = 100_000;

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== 'string' && 'name' in node;
}

/** The entities that a document declares as plain text. One that names a file or another entity is not among them. */
function plainEntities(doctype: string, text: string, file: string): Record<string, string> {
  const declared = doctype.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"&<]*)"|'([^'&<]*)')/g);
  const entities = new Map(Array.from(declared, ([, name, double, single]) => [name, double ?? single]));
  let expanded = 0;
  for (const [, name] of text.matchAll(/&([\w.:-]+);/g)) expanded += entities.get(name)?.length ?? 0;
  if (expanded > LIMITS.programBytes) throw new InputError(`${file} has XML entities that expand to too much text`);
  return Object.fromEntries(entities);
}

/** Reads a document into a tree. Nothing outside the text is read. */
export function parseXml(text: string, file: string, options: XmlOptions = {}): XmlElement {
  const { mostElements = MOST_ELEMENTS, expandsEntities = false } = options;
  // The parser allows nothing before the declaration, but a pasted file often starts with a blank line.
  const start = text.length - text.trimStart().length;
  const parser = new SaxesParser({ position: true, xmlns: false });
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], offset: 0 }];
  const add = (node: XmlNode): void => void open[open.length - 1].children.push(node);
  const fail = (reason: string): never => {
    throw new SourceError(reason, placeOf(text, Math.min(start + parser.position, text.length), file));
  };
  let elements = 0;
  parser.on('error', (error) => fail(`the XML is damaged: ${error.message.replace(/^\d+:\d+: |\.$/g, '')}`));
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    if (!expandsEntities) throw new InputError(`${file} declares XML entities, which are never expanded`);
    Object.assign(parser.ENTITIES, plainEntities(doctype, text, file));
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) fail(`nested too deeply; the limit on nesting is ${LIMITS.nesting} levels`);
    if (++elements > mostElements) fail(`the limit on XML elements is ${withCommas(mostElements)}`);
    const element = { name, attributes, children: [], offset: start + parser.position };
    add(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('comment', (comment) => add({ markup: `<!--${comment.replaceAll('\n', ' ')}-->` }));
  parser.on('processinginstruction', ({ target, body }) => add({ markup: `<?${target} ${body}?>` }));
  parser.write(text.slice(start)).close();
  return open[0].children.filter(isElement)[0];
}

/** The child elements with this name, whatever their namespace. */
export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).filter(isElement).filter((child) => hasName(child, name));
}

export function hasName(element: XmlElement, name: string): boolean {
  return element.name.slice(element.name.indexOf(':') + 1).toLowerCase() === name;
}

export function textOf(element: XmlElement): string {
  return element.children.filter((child) => typeof child === 'string').join('');
}

export function openTag(name: string, attributes: Record<string, string | number>): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  return `<${name}${pairs.join('')}>`;
}

/** A node on one line, without the indentation between elements. `replace` may give other markup for an element. */
export function printXml(node: XmlNode, replace: (element: XmlElement) => string | undefined): string {
  if (typeof node === 'string') return escapeMarkup(node);
  if (!isElement(node)) return node.markup;
  const isIndented = node.children.some(isElement) && textOf(node).trim() === '';
  const content = (): string[] =>
    node.children.filter((child) => !isIndented || typeof child !== 'string').map((child) => printXml(child, replace));
  return replace(node) ?? `${openTag(node.name, node.attributes)}${content().join('')}</${node.name}>`;
}
