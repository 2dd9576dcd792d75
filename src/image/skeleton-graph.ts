/** Thinned cells as a graph: vertices where lines end or meet, and edges along the lines. Lengths are in cells. */
import { between, distanceBetween, lengthOf, type Point } from './polyline.js';

export interface Vertex extends Point {
  /** Half the width of the ink here. */
  radius: number;
  /** An edge that comes back to its vertex is listed twice. */
  edges: Edge[];
}

export interface Edge {
  from: Vertex;
  to: Vertex;
  points: Point[];
}

/** A branch is an artefact of thinning unless its ink stands out from its junction's by this share of the radius. */
const LEAST_PROTRUSION = 0.7;
/** Junctions are one crossing if they are closer than this many of their radii. More joins separate junctions. */
const CROSSING_RADII = 2.2;
/** A branch of up to this many radii may be the tip of a sharp corner, where two lines run together. */
const TIP_RADII = 4;
/** The cosine that both lines of such a corner must make with its tip, at most. */
const TIP_COSINE = -0.7;

/** `depths` is the distance transform of the ink that the cells were thinned from. */
export function skeletonGraph(cells: readonly number[], width: number, depths: Float32Array): Vertex[] {
  const vertices = followCells(cells, width, depths);
  for (const vertex of vertices) absorbSpurs(vertex);
  const absorbed = new Set<Vertex>();
  for (const vertex of vertices) mergeCrossing(vertex, absorbed);
  return vertices.filter((vertex) => vertex.radius > 0 && !absorbed.has(vertex));
}

function followCells(cells: readonly number[], width: number, depths: Float32Array): Vertex[] {
  const isLine = new Uint8Array(depths.length);
  for (const cell of cells) isLine[cell] = 1;
  // A diagonal neighbour counts only if no straight one leads to it, or every bend would be a junction.
  const neighboursOf = (cell: number): number[] => {
    const neighbours: number[] = [];
    for (let across = -1; across <= 1; across += 2) {
      if (isLine[cell + across]) neighbours.push(cell + across);
      if (isLine[cell + across * width]) neighbours.push(cell + across * width);
      for (let down = -width; down <= width; down += 2 * width) {
        if (isLine[cell + across + down] && !isLine[cell + across] && !isLine[cell + down]) {
          neighbours.push(cell + across + down);
        }
      }
    }
    return neighbours;
  };
  const pointOf = (cell: number): Point => ({ x: (cell % width) + 0.5, y: Math.floor(cell / width) + 0.5 });
  const vertices = new Map<number, Vertex>();
  const addVertex = (cell: number): void => {
    vertices.set(cell, { ...pointOf(cell), radius: depths[cell], edges: [] });
  };
  const isFollowed = new Uint8Array(depths.length);
  const followFrom = (start: number, from: Vertex): void => {
    isFollowed[start] = 1;
    for (const first of neighboursOf(start)) {
      if (isFollowed[first]) continue;
      const points = [pointOf(start), pointOf(first)];
      let [last, cell] = [start, first];
      while (!vertices.has(cell)) {
        isFollowed[cell] = 1;
        const both = neighboursOf(cell);
        const next = both[0] === last ? both[1] : both[0];
        last = cell;
        cell = next;
        points.push(pointOf(cell));
      }
      const edge = { from, to: vertices.get(cell) ?? from, points };
      edge.from.edges.push(edge);
      edge.to.edges.push(edge);
    }
  };
  for (const cell of cells) if (neighboursOf(cell).length !== 2) addVertex(cell);
  for (const [cell, vertex] of vertices) followFrom(cell, vertex);
  // What is left are rings that meet nothing.
  for (const cell of cells) {
    if (isFollowed[cell]) continue;
    addVertex(cell);
    followFrom(cell, vertices.get(cell) as Vertex);
  }
  return [...vertices.values()];
}

function otherEnd(edge: Edge, vertex: Vertex): Vertex {
  return edge.from === vertex ? edge.to : edge.from;
}

/** The unit vector in which an edge leaves a vertex, taken beyond the stretch that the junction bends. */
export function directionFrom(vertex: Vertex, points: readonly Point[]): Point {
  const at = (radii: number, most: number): Point => points[Math.min(most, Math.round(radii * (vertex.radius + 1)))];
  const [near, far] = [at(1, (points.length - 1) >> 2), at(4, points.length - 1)];
  const length = distanceBetween(near, far) || 1;
  return { x: (far.x - near.x) / length, y: (far.y - near.y) / length };
}

export function cosineBetween(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

/** Removes the branches that add no ink, and moves the junction of a sharp corner out to its tip. */
function absorbSpurs(junction: Vertex): void {
  const leaving = (edge: Edge): Point =>
    directionFrom(junction, edge.from === junction ? edge.points : edge.points.toReversed());
  if (junction.edges.length < 3) return;
  for (const spur of junction.edges) {
    const tip = otherEnd(spur, junction);
    if (tip.edges.length !== 1) continue;
    const others = junction.edges.filter((edge) => edge !== spur);
    const length = lengthOf(spur.points);
    const isCorner =
      others.length === 2 &&
      length < TIP_RADII * junction.radius &&
      others.every((edge) => cosineBetween(leaving(edge), leaving(spur)) < TIP_COSINE);
    if (!isCorner && length + tip.radius - junction.radius > LEAST_PROTRUSION * junction.radius + 1) continue;
    if (isCorner) [junction.x, junction.y] = [tip.x, tip.y];
    junction.edges = others;
    tip.radius = 0;
  }
}

/** Thinning splits a crossing into two junctions with a short edge between them. */
function mergeCrossing(junction: Vertex, absorbed: Set<Vertex>): void {
  if (absorbed.has(junction) || junction.edges.length < 3) return;
  for (const bridge of junction.edges) {
    const other = otherEnd(bridge, junction);
    const reach = CROSSING_RADII * Math.min(junction.radius, other.radius) + 1;
    const isBridge = other !== junction && other.edges.length >= 3 && bridge.points.length <= reach + 1;
    if (!isBridge || distanceBetween(junction, other) > reach) continue;
    for (const edge of other.edges) {
      if (edge.from === other) edge.from = junction;
      if (edge.to === other) edge.to = junction;
    }
    Object.assign(junction, between(junction, other, 0.5));
    junction.edges = [...junction.edges, ...other.edges].filter((edge) => edge !== bridge);
    absorbed.add(other);
  }
}
