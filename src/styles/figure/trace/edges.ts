/** The edges of the curve graph: curves with their vertices, which are their ends and where they cross or touch. */
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { circumferenceOf, type Curve, isClosed, offsetFrom, passes, placeOf, pointAt } from './curve.js';

interface Vertex extends Point {
  s: number;
}

export interface Edge extends Curve {
  /** In order along the edge. */
  vertices: Vertex[];
}

const STRIDE = 0.25;
/** Curves are followed this far past their ends, to find the middle of a long touch. */
const LOOK_BEYOND = 12;
/** Thinning wears a sharp corner down, so curves meet even if they end this far short of each other. */
const SHORTFALL = 3;
/** Vertices closer than this are one. */
const SAME_VERTEX = 2;

export function edgesOf(curves: readonly Curve[], centre: Point, tolerance: number): Edge[] {
  const tracks = curves.map(trackOf);
  return curves.map((curve, index) => {
    const meetings = curves.flatMap((other) =>
      other === curve ? [] : meetingsOf(curve, tracks[index], other, tolerance),
    );
    const places = isClosed(curve)
      ? withLandmarks(curve, meetings, centre)
      : [...meetings.map(({ s }) => s), ...looseEnds(curve, meetings)];
    const vertices = merged(places).map((s) => ({ s, ...pointAt(curve, s) }));
    const isCut = !isClosed(curve) && vertices.length > 1;
    return { ...curve, ...(isCut && { from: vertices[0].s, to: vertices[vertices.length - 1].s }), vertices };
  });
}

/** Close points along a curve and beyond its ends; for a circle, once round and a little more. */
function trackOf(curve: Curve): Vertex[] {
  const beyond = isClosed(curve) ? 2 * LOOK_BEYOND : Math.min(LOOK_BEYOND, circumferenceOf(curve) / 4);
  return Array.from({ length: Math.ceil((curve.to - curve.from + 2 * beyond) / STRIDE) }, (_, at) => {
    const s = curve.from - beyond + at * STRIDE;
    return { s, ...pointAt(curve, s) };
  });
}

/** The curves are within the tolerance of each other for `reach` on both sides of `s`. */
interface Meeting {
  s: number;
  reach: number;
}

/** The middle of each stretch where two curves run together: that is the crossing, or the point of tangency. */
function meetingsOf(curve: Curve, track: readonly Vertex[], other: Curve, tolerance: number): Meeting[] {
  const meetings: Meeting[] = [];
  const spare = isClosed(curve) ? 0 : SHORTFALL;
  for (let at = 0; at < track.length;) {
    const first = at;
    while (at < track.length && offsetFrom(other, track[at]) <= tolerance) at++;
    if (at === first) {
      at += Math.max(1, Math.floor((offsetFrom(other, track[at]) - tolerance) / STRIDE));
      continue;
    }
    const s = (track[first].s + track[at - 1].s) / 2;
    const isOnBoth = s >= curve.from - spare && s < curve.to + spare && passes(other, pointAt(curve, s), SHORTFALL);
    if (isOnBoth) meetings.push({ s, reach: s - track[first].s });
  }
  return meetings;
}

/** The ends that are not just a curve running on a little past a meeting. */
function looseEnds({ from, to }: Curve, meetings: readonly Meeting[]): number[] {
  const loose = [from, to].filter(
    (end) => !meetings.some(({ s, reach }) => Math.abs(s - end) <= reach + SHORTFALL / 2),
  );
  const isBeyond = (end: number): boolean => meetings.every(({ s }) => (end === from ? s > from : s < to));
  const ends = loose.filter(isBeyond);
  return merged([...meetings.map(({ s }) => s), ...ends]).length < 2 ? [from, to] : ends;
}

/** A circle may also be joined at its compass points, and if it meets nothing, in line with the figure's centre. */
function withLandmarks(circle: Curve, meetings: readonly Meeting[], centre: Point): number[] {
  const round = circumferenceOf(circle);
  const places = meetings.map(({ s }) => s);
  const inward = distanceBetween(circle, centre) > SAME_VERTEX ? [placeOf(circle, centre)] : [];
  const landmarks = [...inward, ...inward.map((s) => (s + round / 2) % round), 0, round / 4, round / 2, 0.75 * round];
  const gap = (a: number, b: number): number => Math.min(Math.abs(a - b), round - Math.abs(a - b));
  for (const s of meetings.length < 2 ? landmarks : []) {
    if (places.every((place) => gap(place, s) > SAME_VERTEX)) places.push(s);
  }
  // A meeting just short of a full turn is the same as one just after the start.
  return places.map((s) => (s > round - SAME_VERTEX ? s - round : s));
}

function merged(places: readonly number[]): number[] {
  const groups: number[][] = [];
  for (const s of places.toSorted((a, b) => a - b)) {
    const last = groups.at(-1);
    if (last && s - last[0] < SAME_VERTEX) last.push(s);
    else groups.push([s]);
  }
  return groups.map((group) => group[group.length >> 1] / 2 + group[(group.length - 1) >> 1] / 2);
}
