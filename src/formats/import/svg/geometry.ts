/** SVG's lengths, transforms and viewports, and its basic shapes as path data. */
import svgpath from 'svgpath';
import { hypot } from '../../../support/portable-math.js';
import type { Box } from '../../../turtle/segments.js';

/** As in SVG's `matrix(a b c d e f)`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
export type Size = Pick<Box, 'width' | 'height'>;
type Attributes = Partial<Record<string, string>>;

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;
const PIXELS_IN = new Map(
  Object.entries({ '': 1, px: 1, pt: 96 / 72, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, em: 16, rem: 16, ex: 8 }),
);

function numbersIn(text: string = ''): number[] {
  return (text.match(NUMBER) ?? []).map(Number);
}

/** In user units. A percentage is of `whole`. */
export function lengthOf(text: string | undefined, whole: number): number | undefined {
  const unit = /[a-z%]{0,4}$/i.exec(text?.trim() ?? '')?.[0].toLowerCase() ?? '';
  const length = parseFloat(text ?? '') * (unit === '%' ? whole / 100 : (PIXELS_IN.get(unit) ?? NaN));
  return Number.isFinite(length) ? length : undefined;
}

/** What a percentage that has no direction is of. */
export function diagonalOf({ width, height }: Size): number {
  return hypot(width, height) / Math.SQRT2;
}

/** `inner` is applied first. */
export function compose([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** How much longer a matrix makes lengths, on average. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** Reads a list of transforms, as an attribute or CSS has it, by seeing where it takes three points. */
export function parseTransform(text: string): Matrix {
  const plain = text.replace(/\(([^()]*)\)/g, (_, inputs: string) => `(${numbersIn(inputs).join(' ')})`);
  const moved: [string, number, number][] = [];
  svgpath('M0 0M1 0M0 1')
    .transform(plain)
    .iterate((segment) => void moved.push(segment as [string, number, number]));
  const [[, x, y], across, down] = moved;
  return [across[1] - x, across[2] - y, down[1] - x, down[2] - y, x, y];
}

export function viewBoxOf({ viewBox }: Attributes): Box | undefined {
  const [x, y, width, height] = numbersIn(viewBox);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Fits a view box into a viewport at the origin, as `preserveAspectRatio` says. */
export function fitViewBox(box: Box, viewport: Size, { preserveAspectRatio: rule = '' }: Attributes): Matrix {
  const stretched = [viewport.width / box.width, viewport.height / box.height];
  const uniform = rule.includes('slice') ? Math.max(...stretched) : Math.min(...stretched);
  const [across, down] = rule.includes('none') ? stretched : [uniform, uniform];
  const shareBefore = (axis: string): number =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5;
  const x = (viewport.width - box.width * across) * shareBefore('x') - box.x * across;
  const y = (viewport.height - box.height * down) * shareBefore('Y') - box.y * down;
  return [across, 0, 0, down, x, y];
}

function rectangle(x: number, y: number, width: number, height: number, rx: number, ry: number): string {
  if (width <= 0 || height <= 0) return '';
  if (rx <= 0 || ry <= 0) return `M${x} ${y}h${width}v${height}h${-width}z`;
  const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`;
  const side = (command: string, length: number): string => (length === 0 ? '' : `${command}${length}`);
  const [across, down] = [width - 2 * rx, height - 2 * ry];
  return (
    `M${x + rx} ${y}${side('h', across)}${corner(1, 1)}${side('v', down)}${corner(-1, 1)}` +
    `${side('h', -across)}${corner(-1, -1)}${side('v', -down)}${corner(1, -1)}z`
  );
}

/** The path data of a shape, or `undefined` for an element that is none. */
export function pathDataOf(name: string, attributes: Attributes, viewport: Size): string | undefined {
  const across = (key: string): number | undefined => lengthOf(attributes[key], viewport.width);
  const down = (key: string): number | undefined => lengthOf(attributes[key], viewport.height);
  const point = (x: string, y: string): [number, number] => [across(x) ?? 0, down(y) ?? 0];
  switch (name) {
    case 'path':
      return attributes.d === 'none' ? '' : (attributes.d ?? '');
    case 'line':
      return `M${point('x1', 'y1').join(' ')}L${point('x2', 'y2').join(' ')}`;
    case 'polyline':
    case 'polygon': {
      const numbers = numbersIn(attributes.points);
      const pairs = numbers.slice(0, numbers.length - (numbers.length % 2));
      return pairs.length === 0 ? '' : `M${pairs.join(' ')}${name === 'polygon' ? 'z' : ''}`;
    }
    case 'rect': {
      const [width, height] = point('width', 'height');
      const [rx, ry] = [across('rx') ?? down('ry') ?? 0, down('ry') ?? across('rx') ?? 0];
      return rectangle(...point('x', 'y'), width, height, Math.min(rx, width / 2), Math.min(ry, height / 2));
    }
    case 'circle':
    case 'ellipse': {
      const radius = name === 'circle' ? (lengthOf(attributes.r, diagonalOf(viewport)) ?? 0) : undefined;
      const [rx, ry] = [radius ?? across('rx') ?? down('ry') ?? 0, radius ?? down('ry') ?? across('rx') ?? 0];
      const [x, y] = point('cx', 'cy');
      return rectangle(x - rx, y - ry, 2 * rx, 2 * ry, rx, ry);
    }
    default:
      return undefined;
  }
}
