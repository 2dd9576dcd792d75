/** Walks an SVG document as a renderer would, and lists the shapes that it shows. */
import { isElement, type XmlElement } from '../../xml.js';
import { checkLimit } from '../script-error.js';
import type { Style, SvgDocument } from './document.js';
import { parsePath, type Subpath } from './flatten.js';
import {
  compose,
  diagonalOf,
  fitViewBox,
  lengthOf,
  type Matrix,
  parseTransform,
  pathDataOf,
  scaleOf,
  type Size,
  translation,
  viewBoxOf,
} from './geometry.js';
import { opacityOf, type Paint, paintOf } from './paint.js';

/** All lengths are in the page's pixels. */
export interface Shape {
  subpaths: Subpath[];
  fill: Paint | undefined;
  stroke: Paint | undefined;
  strokeWidth: number;
  /** Whether its ends and corners are round, as ours are. */
  isRound: boolean;
}

/** What an element gets from those around it. */
interface Context {
  matrix: Matrix;
  viewport: Size;
  style: Style;
  opacity: number;
  /** The elements that are open, so that a `use` cannot show itself. */
  ancestors: readonly XmlElement[];
}

const GROUPS = new Set(['g', 'a', 'svg', 'switch']);
const LOST_ELEMENTS = new Map(
  Object.entries({ text: 'text', flowRoot: 'text', foreignObject: 'text', image: 'images' }),
);
/** Properties that are lost unless they are `none`. */
const LOST_ON_ANY = { mask: 'masks', filter: 'filters' };
const LOST_ON_SHAPES = {
  marker: 'markers',
  'marker-start': 'markers',
  'marker-mid': 'markers',
  'marker-end': 'markers',
};
/** Visiting an element takes about as long as this many operations of a script. */
const ELEMENT_COST = 10;
const PATH_LETTERS_PER_OPERATION = 4;

export class ShapeCollector {
  readonly shapes: Shape[] = [];
  readonly leftOut: Set<string> = new Set();
  /** Where the element that is being read stands in the file. */
  offset = 0;
  private pieces = 0;

  constructor(
    private readonly document: SvgDocument,
    private readonly spend: (operations: number) => void,
  ) {}

  /** `use` is the element that shows this one, if one does. */
  visit(element: XmlElement, outer: Context, use?: XmlElement): void {
    const { document } = this;
    this.offset = element.offset;
    this.spend(ELEMENT_COST);
    checkLimit('nesting', outer.ancestors.length);
    const name = document.nameOf(element);
    const style = document.styleOf(element, outer.style);
    const opacity = outer.opacity * opacityOf(style.opacity);
    if (style.display === 'none' || opacity === 0 || outer.ancestors.includes(element)) return;
    const matrix = compose(outer.matrix, this.transformOf(style, outer.viewport));
    const context = { ...outer, style, opacity, matrix, ancestors: [...outer.ancestors, element] };
    const data = pathDataOf(name, element.attributes, outer.viewport);
    const isViewport = (name === 'svg' && element !== document.root) || (name === 'symbol' && use !== undefined);

    if (data !== undefined) this.addShape(data, context, name !== 'line');
    else if (name === 'use') this.visitUsed(element, context);
    else if (isViewport) this.visitChildren(element, this.insideViewport(element, context, use));
    else if (GROUPS.has(name)) this.visitChildren(element, context);
    else return void (LOST_ELEMENTS.has(name) && this.leftOut.add(LOST_ELEMENTS.get(name) as string));
    this.noteLost(LOST_ON_ANY, style);
    if (this.isClipped(context)) this.leftOut.add('clipping');
  }

  private transformOf({ transform, 'transform-origin': origin }: Style, viewport: Size): Matrix {
    if (transform === undefined) return translation(0, 0);
    const [across, down = 'center'] = (origin ?? '0 0').split(/\s+/);
    const place = (text: string, side: number): number => (text === 'center' ? side / 2 : (lengthOf(text, side) ?? 0));
    const [x, y] = [place(across, viewport.width), place(down, viewport.height)];
    return compose(compose(translation(x, y), parseTransform(transform)), translation(-x, -y));
  }

  private visitChildren(element: XmlElement, context: Context): void {
    const children = element.children.filter(isElement);
    // A switch shows its first child that needs no extension. Illustrator keeps its own data in one that does.
    const isShown = ({ attributes }: XmlElement): boolean => !('requiredExtensions' in attributes);
    const shown = this.document.nameOf(element) === 'switch' ? children.filter(isShown).slice(0, 1) : children;
    for (const child of shown) this.visit(child, context);
  }

  private visitUsed(use: XmlElement, context: Context): void {
    const href = this.document.hrefOf(use);
    const used = this.document.find(href);
    if (used) this.visit(used, { ...context, matrix: placedBy(use, context) }, use);
    else if (href) this.leftOut.add(href.startsWith('#') ? 'links to missing parts' : 'parts that are in other files');
  }

  private insideViewport(element: XmlElement, context: Context, use: XmlElement | undefined): Context {
    const side = (name: keyof Size): number =>
      lengthOf(use?.attributes[name] ?? element.attributes[name], context.viewport[name]) ?? context.viewport[name];
    const [viewport, box] = [{ width: side('width'), height: side('height') }, viewBoxOf(element.attributes)];
    const matrix = placedBy(element, context);
    if (!box) return { ...context, matrix, viewport };
    return { ...context, matrix: compose(matrix, fitViewBox(box, viewport, element.attributes)), viewport: box };
  }

  /** Design tools clip everything to a rectangle as large as the page, which hides nothing. */
  private isClipped({ style, viewport }: Context): boolean {
    const clip = this.document.find(style['clip-path']);
    if (!clip) return false;
    const [only, ...others] = clip.children.filter(isElement);
    const isWhole = (side: keyof Size): boolean =>
      (lengthOf(only.attributes[side], viewport[side]) ?? 0) >= viewport[side];
    return !only || others.length > 0 || !isWhole('width') || !isWhole('height');
  }

  private addShape(data: string, { style, matrix, viewport, opacity }: Context, canBeFilled: boolean): void {
    if (style.visibility === 'hidden' || style.visibility === 'collapse') return;
    const paint = (part: 'fill' | 'stroke', otherwise: string): Paint | undefined => {
      const found = paintOf(style[part] ?? otherwise, style, this.document);
      const shown = (found?.opacity ?? 0) * opacity * opacityOf(style[`${part}-opacity`]);
      return found && shown > 0 ? { ...found, opacity: shown } : undefined;
    };
    const scale = style['vector-effect'] === 'non-scaling-stroke' ? 1 : scaleOf(matrix);
    const strokeWidth = (lengthOf(style['stroke-width'], diagonalOf(viewport)) ?? 1) * scale;
    const fill = canBeFilled ? paint('fill', 'black') : undefined;
    const stroke = strokeWidth > 0 ? paint('stroke', 'none') : undefined;
    if (!fill && !stroke) return;
    const { subpaths, isDamaged } = parsePath(data, matrix);
    this.pieces += subpaths.reduce((sum, { pieces }) => sum + pieces.length, 0);
    this.spend(data.length / PATH_LETTERS_PER_OPERATION);
    checkLimit('lines and jumps', this.pieces);
    if (isDamaged) this.leftOut.add('the rest of a damaged path');
    if (stroke && /[1-9]/.test(style['stroke-dasharray'] ?? '')) this.leftOut.add('dashes');
    this.noteLost(LOST_ON_SHAPES, style);
    const hasCorners = subpaths.some(({ pieces }) => pieces.length > 1);
    const isRound = style['stroke-linecap'] === 'round' && (!hasCorners || style['stroke-linejoin'] === 'round');
    if (subpaths.length > 0) this.shapes.push({ subpaths, fill, stroke, strokeWidth, isRound });
  }

  private noteLost(lost: Record<string, string>, style: Style): void {
    for (const [property, what] of Object.entries(lost))
      if ((style[property] ?? 'none') !== 'none') this.leftOut.add(what);
  }
}

/** The matrix inside an element that has an `x` and a `y`. */
function placedBy({ attributes }: XmlElement, { matrix, viewport }: Context): Matrix {
  return compose(
    matrix,
    translation(lengthOf(attributes.x, viewport.width) ?? 0, lengthOf(attributes.y, viewport.height) ?? 0),
  );
}
