/** Takes the lines of an SVG drawing as vectors. Fills become outlines. */
import { InputError } from '../../../support/errors.js';
import { type Box, Segments } from '../../../turtle/segments.js';
import { hasName, parseXml, type XmlElement } from '../../xml.js';
import type { Source } from '../options.js';
import { orthographic } from '../projection.js';
import { BLACK, type Drawing, RecordingPen, WHITE } from '../recording-pen.js';
import { standsOut } from '../route.js';
import { checkLimit, withPosition } from '../script-error.js';
import { SvgDocument } from './document.js';
import { distance, flatten, type Subpath, type Xy } from './flatten.js';
import { fitViewBox, IDENTITY, lengthOf, type Size, viewBoxOf } from './geometry.js';
import { type Paint, plainPaint } from './paint.js';
import { type Shape, ShapeCollector } from './shapes.js';

/** How far a chord may be from its curve, as a share of the drawing's longer side. Less takes more nodes. */
const FLATNESS = 0.001;
/** Lines are kept up to this share of the page beyond its edges, since a painting's strokes run over them. */
const OVERHANG = 0.25;
/** On a line thinner than this share of the page, no one can see how its ends are shaped. */
const THICK_LINE = 0.01;
/** A fill that misses the page's edges by less than this share of it is still its background. */
const EDGE_SLACK = 0.005;
/** A plotter's drawing may have an element for each line. */
const MOST_ELEMENTS = 1_000_000;
/** What percentages are of in a file that gives no size, as in a browser. */
const USUAL_VIEWPORT = { width: 300, height: 150 };

export function readSvg(source: Source): Drawing {
  const root = parseXml(source.text, source.file, { mostElements: MOST_ELEMENTS, expandsEntities: true });
  if (!hasName(root, 'svg')) throw new InputError(`${source.file} is XML, but not SVG`);
  let [operations, collector]: [number, ShapeCollector?] = [0];
  const spend = (more: number): void => checkLimit('operations', (operations += more));
  const read = (): Drawing => {
    const document = new SvgDocument(root, spend);
    const [page, box] = [pageOf(root), viewBoxOf(root.attributes)];
    const matrix = page && box ? fitViewBox(box, page, root.attributes) : IDENTITY;
    collector = new ShapeCollector(document, spend);
    collector.visit(root, { matrix, viewport: box ?? page ?? USUAL_VIEWPORT, style: {}, opacity: 1, ancestors: [] });
    const style = document.styleOf(root, {});
    const paper = plainPaint(style['background-color'] ?? style.background ?? '', style);
    return drawShapes(collector, page, paper?.opacity ? paper.colour : undefined);
  };
  return withPosition(source, () => collector?.offset ?? 0, read);
}

/** In pixels. A side that is not given follows from the view box. */
function pageOf({ attributes }: XmlElement): Size | undefined {
  const box = viewBoxOf(attributes);
  const [width, height] = [attributes.width, attributes.height].map((side) => Math.max(0, lengthOf(side, 0) ?? 0));
  if (width > 0 && height > 0) return { width, height };
  if (!box) return undefined;
  const scale = width / box.width || height / box.height || 1;
  return { width: box.width * scale, height: box.height * scale };
}

function boundsOf(subpaths: readonly Subpath[]): Box {
  const hull = new Segments();
  for (const { start, pieces } of subpaths)
    for (const piece of pieces) for (const point of piece) hull.add(...start, ...point, 0);
  return hull.bounds();
}

/** Whether a shape is a filled, upright rectangle over the whole page. */
function coversPage({ subpaths, fill }: Shape, page: Size): boolean {
  if (!fill || subpaths.length > 1) return false;
  const corners = [subpaths[0].start, ...subpaths[0].pieces.flat()];
  const sideOf = (place: number, side: number): number =>
    Number(place >= side * (1 - EDGE_SLACK)) - Number(place <= side * EDGE_SLACK);
  const sides = corners.map(([x, y]) => [sideOf(x, page.width), sideOf(y, page.height)]);
  return !sides.flat().includes(0) && new Set(sides.map(String)).size === 4;
}

function drawShapes({ shapes, leftOut }: ShapeCollector, page: Size | undefined, paper: number | undefined): Drawing {
  const inkOf = ({ stroke, fill }: Shape): Paint | undefined => stroke ?? fill;
  // An opaque fill over the whole page hides all before it.
  const groundAt = page ? shapes.findLastIndex((shape) => coversPage(shape, page) && shape.fill?.opacity === 1) : -1;
  const ground = shapes[groundAt] as Shape | undefined;
  const shown = shapes.slice(groundAt + 1);
  if (ground?.stroke) shown.unshift({ ...ground, fill: undefined });
  if (ground?.fill?.standsFor) leftOut.add(ground.fill.standsFor);
  const showsOnWhite = shown.some((shape) => standsOut(inkOf(shape)?.colour ?? WHITE, WHITE));
  const pen = new RecordingPen(BLACK, ground?.fill?.colour ?? paper ?? (showsOnWhite ? WHITE : BLACK));
  pen.drawsDots = true;

  const extent = boundsOf(shown.flatMap(({ subpaths }) => subpaths));
  const [extentSide, pageSide] = [extent, page ?? extent].map(({ width, height }) => Math.max(width, height));
  const size = Math.min(extentSide, pageSide);
  let lastFill: number | undefined;
  for (const { subpaths, fill, stroke, strokeWidth, isRound } of shown) {
    const { colour, opacity, standsFor } = (stroke ?? fill) as Paint;
    if (fill && standsOut(fill.colour, pen.background)) lastFill = fill.colour;
    // What has the background's colour shows only against the fill below it, so it takes that fill's colour.
    const shows = standsOut(colour, pen.background);
    if (!shows && !stroke && lastFill === undefined) continue;
    pen.colour = shows ? colour : (lastFill ?? colour);
    pen.transparency = Math.min(254, Math.round(255 * (1 - opacity)));
    pen.width = stroke && Number(strokeWidth.toPrecision(4));
    for (const subpath of subpaths) {
      const corners = flatten(subpath, FLATNESS * size);
      const isDot = corners.every((corner) => distance(corner, corners[0]) === 0);
      if (isDot && !(stroke && isRound)) continue;
      if (fill && corners.length > 2) leftOut.add('fills (their outlines are drawn)');
      if (!stroke && corners.length <= 2) continue;
      drawCorners(pen, stroke ? corners : [...corners, corners[0]], page, isDot);
    }
    if (standsFor) leftOut.add(standsFor);
    if (stroke && !isRound && strokeWidth > THICK_LINE * pageSide) leftOut.add('square line ends and corners');
  }
  for (const what of leftOut) pen.leaveOut(what);
  return { ...pen.finish(orthographic('xy')), page };
}

function drawCorners(pen: RecordingPen, corners: readonly Xy[], page: Size | undefined, isDot: boolean): void {
  for (let index = 1; index < corners.length; index++) {
    const line = [corners[index - 1], corners[index]] as const;
    if (!isDot && distance(...line) === 0) continue;
    const [from, to] = page ? clipped(...line, page) : line;
    if (!from || !to) continue;
    if (pen.position[0] !== from[0] || pen.position[1] !== -from[1]) pen.jumpTo([from[0], -from[1], 0]);
    pen.moveTo([to[0], -to[1], 0]);
  }
}

/** The part of a line that is on the page or near it, if any (Liang and Barsky, 1984). */
function clipped(from: Xy, to: Xy, { width, height }: Size): readonly [Xy?, Xy?] {
  let [enters, leaves] = [0, 1];
  [width, height].forEach((side, axis) => {
    const shares = [-OVERHANG, 1 + OVERHANG].map((edge) => (edge * side - from[axis]) / (to[axis] - from[axis]));
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  });
  const at = (share: number): Xy => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
  return enters < leaves ? [enters === 0 ? from : at(enters), leaves === 1 ? to : at(leaves)] : [];
}
