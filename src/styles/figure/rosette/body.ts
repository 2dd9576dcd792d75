/** What the rosette search breeds: the body of the outer loop, free in place and scale, with real numbers. */
import type { Representation } from '../../../gp/generation-loop.js';
import type { Point } from '../../../image/polyline.js';
import { fitted, onInk, onPath, verticesOf } from './fit-model.js';
import { foldPath, type Model, NODES } from './fold-path.js';
import { drawPath, type Path } from './path.js';
import type { Sector } from './sector.js';

export interface Body extends Model {
  winding: number;
  /** Shares of the sector's line. */
  covered: number;
  stray: number;
}

/** Precision comes before recall: what is missing can be added, but a stray line leads the rest astray. */
const STRAY_WEIGHT = 2;
/** An open path will need a jump to the next copy. */
const CLOSING_NODES = 2 * NODES.turn + NODES.move + NODES.jump;
/** Bodies of one size that cover the same to this part are taken for the same. */
const GRADES = 200;

export function errorOf({ covered, stray }: Pick<Body, 'covered' | 'stray'>): number {
  return 1 - covered + STRAY_WEIGHT * stray;
}

export const BODIES: Representation<Body> = {
  hash: (body) => (body.nodes * GRADES + Math.round(GRADES * errorOf(body))) * 2 + Math.sign(body.winding),
  nodes: ({ nodes, winding }) => nodes + (winding === 0 ? CLOSING_NODES : 0),
};

export function closureOf(sector: Sector, winding: number): Point | undefined {
  return winding === 0 ? undefined : sector.turned({ x: 1, y: 0 }, winding);
}

export function pathOf(body: Body): Path {
  return { vertices: verticesOf(body), winding: body.winding };
}

/** Folds a path, fits it to the ink and measures it. What it covers is left in the sector. */
export function bodyFrom(sector: Sector, { vertices, winding }: Path, tolerance: number): Body {
  const closure = closureOf(sector, winding);
  const rough = foldPath(vertices, tolerance);
  const hasLoops = rough.items.length < vertices.length - 1;
  const model = fitted(fitted(rough, closure, onPath(vertices), hasLoops ? 2 : 0), closure, onInk(sector), 2);
  drawPath(sector, verticesOf(model));
  return { ...model, winding, covered: sector.covered, stray: sector.stray };
}
