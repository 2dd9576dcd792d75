/** Joins a skeleton's edges into strokes by good continuation: at each junction the straightest pairs go on together. */
import { distanceBetween, type Point, type Polyline } from './polyline.js';
import { cosineBetween, directionFrom, type Edge, skeletonGraph, type Vertex } from './skeleton-graph.js';

/** An edge as seen from one of its ends. */
interface Branch {
  vertex: Vertex;
  /** From the vertex outwards. */
  points: Point[];
  /** The same edge from its other end. */
  opposite?: Branch;
  /** The branch that a stroke goes on into, across the vertex. */
  partner?: Branch;
  isDrawn: boolean;
}

/** Two branches that are straighter than this cosine are joined directly. Others go by way of their vertex. */
const STRAIGHT = -0.8;
/** Thinning bends a line within about this many radii of a junction, so those points are left out. */
const BENT_RADII = 1.2;

/** The strokes along thinned cells, in cells. `depths` is the ink's distance transform. */
export function strokesAlong(cells: readonly number[], width: number, depths: Float32Array): Polyline[] {
  const vertices = skeletonGraph(cells, width, depths);
  const branchesAt = new Map<Vertex, Branch[]>(vertices.map((vertex) => [vertex, []]));
  for (const edge of new Set<Edge>(vertices.flatMap(({ edges }) => edges))) {
    const forth: Branch = { vertex: edge.from, points: edge.points, isDrawn: false };
    forth.opposite = { vertex: edge.to, points: edge.points.toReversed(), opposite: forth, isDrawn: false };
    branchesAt.get(edge.from)?.push(forth);
    branchesAt.get(edge.to)?.push(forth.opposite);
  }
  for (const branches of branchesAt.values()) pairStraightest(branches);
  const branches = [...branchesAt.values()].flat();
  const strokes = vertices.flatMap(({ x, y, edges }): Polyline[] =>
    edges.length === 0 ? [{ points: [{ x, y }], isClosed: false }] : [],
  );
  for (const branch of branches) if (!branch.isDrawn && !branch.partner) strokes.push(strokeFrom(branch));
  for (const branch of branches) if (!branch.isDrawn) strokes.push(strokeFrom(branch));
  return strokes;
}

function bendBetween(a: Branch, b: Branch): number {
  return cosineBetween(directionFrom(a.vertex, a.points), directionFrom(b.vertex, b.points));
}

/** Even a sharp pair is joined, since a turn costs less than lifting the pen. */
function pairStraightest(branches: readonly Branch[]): void {
  const pairs = branches.flatMap((a, at) => branches.slice(at + 1).map((b) => ({ a, b, cosine: bendBetween(a, b) })));
  for (const { a, b } of pairs.sort((one, other) => one.cosine - other.cosine)) {
    if (!a.partner && !b.partner) [a.partner, b.partner] = [b, a];
  }
}

function strokeFrom(first: Branch): Polyline {
  const points: Point[] = [];
  const isBent = (point: Point, vertex: Vertex): boolean =>
    vertex.edges.length > 2 && distanceBetween(point, vertex) < BENT_RADII * vertex.radius;
  for (let branch: Branch | undefined = first; branch && !branch.isDrawn;) {
    const { vertex, partner } = branch;
    const far: Branch = branch.opposite ?? branch;
    branch.isDrawn = far.isDrawn = true;
    const goesStraight = partner && vertex.edges.length > 2 && bendBetween(branch, partner) < STRAIGHT;
    if (!goesStraight) points.push({ x: vertex.x, y: vertex.y });
    const inner = branch.points.slice(1, -1);
    const unbent = inner.filter((point) => !isBent(point, vertex) && !isBent(point, far.vertex));
    for (const point of unbent.length > 0 ? unbent : [branch.points[branch.points.length >> 1]]) points.push(point);
    if (!far.partner) points.push({ x: far.vertex.x, y: far.vertex.y });
    branch = far.partner;
  }
  return { points, isClosed: first.partner !== undefined };
}
