/** The body of a rosette's outer loop, as a polyline: the form in which it is cut, joined and extended. */
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { atan2, sin } from '../../../support/portable-math.js';
import type { Sector } from './sector.js';

export interface Vertex extends Point {
  /** Whether the turtle comes to it with the pen up. */
  isJump: boolean;
}

export interface Path {
  vertices: readonly Vertex[];
  /** A *closed* path ends where a copy of it starts: the copy that is so many sectors round. An open one has 0. */
  winding: number;
}

/** A side of a path, as a turtle would make it. Angles are in radians. */
export interface Side {
  length: number;
  heading: number;
  /** From the side before. */
  turn: number;
  isJump: boolean;
  /** How much more than a right angle's corner its ends may slide along it. A gentle corner is hard to place. */
  play: number;
}

const MOST_PLAY = 6;

/** The same angle from -π to π. */
export function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

export function vertexAt({ x, y }: Point, isJump: boolean = false): Vertex {
  return { x, y, isJump };
}

export function sidesOf(vertices: readonly Vertex[]): Side[] {
  const sides: Side[] = [];
  for (let at = 1; at < vertices.length; at++) {
    const [from, to] = [vertices[at - 1], vertices[at]];
    const heading = atan2(to.y - from.y, to.x - from.x);
    const turn = at === 1 ? 0 : wrapped(heading - sides[at - 2].heading);
    const play = Math.abs(turn) > Math.PI / 2 ? 1 : Math.min(MOST_PLAY, 1 / Math.abs(sin(turn)));
    if (at > 1) sides[at - 2].play += play;
    sides.push({ length: distanceBetween(from, to), heading, turn, isJump: to.isJump, play });
  }
  if (sides.length > 0) sides[sides.length - 1].play += MOST_PLAY;
  return sides;
}

/** Whether two sides could be one move, if corners are uncertain by `tolerance`. */
export function isSameMove(a: Side, b: Side, tolerance: number): boolean {
  return a.isJump === b.isJump && Math.abs(a.length - b.length) <= (tolerance * (a.play + b.play)) / 2;
}

/** The same for the turns that lead to the sides at two places. */
export function isSameTurn(sides: readonly Side[], one: number, other: number, tolerance: number): boolean {
  const allowed = 1.5 * tolerance * (1 / sides[one].length + 1 / sides[one - 1].length);
  return Math.abs(wrapped(sides[one].turn - sides[other].turn)) <= allowed;
}

export function reversed(vertices: readonly Vertex[]): Vertex[] {
  return vertices.map((vertex, at) => vertexAt(vertex, vertices[at + 1]?.isJump)).reverse();
}

export function turnedBy(sector: Sector, vertices: readonly Vertex[], copies: number): Vertex[] {
  return vertices.map((vertex) => vertexAt(sector.turned(vertex, copies), vertex.isJump));
}

/** The vertices of a closed path that starts at another of them. */
export function startingAt(sector: Sector, { vertices, winding }: Path, first: number): Vertex[] {
  return [...vertices.slice(first), ...turnedBy(sector, vertices.slice(1, first + 1), winding)];
}

/** Leaves what the path covers, and how much it strays, in the sector. */
export function drawPath(sector: Sector, vertices: readonly Vertex[]): void {
  sector.clear();
  for (let at = 1; at < vertices.length; at++) if (!vertices[at].isJump) sector.draw(vertices[at - 1], vertices[at]);
}

/** The windings that visit every sector before they come round. */
export function windingsOf(order: number): number[] {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return Array.from({ length: order }, (_, winding) => winding).filter((winding) => divisor(order, winding) === 1);
}
