/** Orders a drawing's strokes for few lifts of the pen: a nearest-neighbour tour, one ink at a time. */
import { type ArtStroke, type LineArt, sizeOf } from '../../../image/line-art.js';
import { between, distanceBetween, type Point } from '../../../image/polyline.js';
import type { Random } from '../../../support/random.js';

/** One stroke's turn in a route. */
export interface Visit {
  stroke: number;
  /** The point that it is entered at: an end, or any point of a closed stroke. */
  start: number;
  isReversed: boolean;
  /** Whether the pen stays down on the way here, since that way is over ink. */
  isJoined: boolean;
}

interface Entrance extends Point {
  stroke: number;
  start: number;
}

/** A way over ink saves two nodes, so it counts as this share of its length. */
const JOINED_SHARE = 0.3;
/** The nearest entrances that are weighed. More find more ways over ink, and take longer. */
const CHOICES = 12;
/** Distances are made to differ by up to this share, which sends each route another way. */
const NOISE = 0.5;
/** A pixel counts as inked from this cover. */
const INKED = 140;

export function pointOf({ points }: ArtStroke, index: number): Point {
  return { x: points[2 * index], y: points[2 * index + 1] };
}

/** Entrances in square buckets, so that finding the nearest does not take longer in a larger drawing. */
class Buckets {
  private readonly buckets: Entrance[][];
  private readonly side: number;
  private readonly size: number;

  constructor(
    private readonly art: LineArt,
    entrances: readonly Entrance[],
  ) {
    this.side = Math.ceil(Math.sqrt(entrances.length / 4));
    this.size = sizeOf(art) / this.side;
    this.buckets = Array.from({ length: this.side * this.side }, (): Entrance[] => []);
    for (const entrance of entrances) {
      const { x, y } = this.bucketOf(entrance);
      this.buckets[y * this.side + x].push(entrance);
    }
  }

  /** Those in ever wider rings of buckets round a point, until there are enough. */
  near(point: Point, isDrawn: Uint8Array): Entrance[] {
    const { buckets, side } = this;
    const { x, y } = this.bucketOf(point);
    const found: Entrance[] = [];
    for (let ring = 0; ring < side && (ring < 2 || found.length < CHOICES); ring++) {
      for (let row = Math.max(0, y - ring); row <= Math.min(side - 1, y + ring); row++) {
        const stride = Math.abs(row - y) === ring ? 1 : 2 * ring;
        for (let column = x - ring; column <= x + ring; column += stride) {
          if (column < 0 || column >= side) continue;
          for (const entrance of buckets[row * side + column]) if (!isDrawn[entrance.stroke]) found.push(entrance);
        }
      }
    }
    return found.sort((a, b) => distanceBetween(a, point) - distanceBetween(b, point)).slice(0, CHOICES);
  }

  private bucketOf({ x, y }: Point): Point {
    const within = (offset: number): number => Math.max(0, Math.min(this.side - 1, Math.floor(offset / this.size)));
    return { x: within(x - this.art.box.x), y: within(y - this.art.box.y) };
  }
}

function entrancesOf(art: LineArt, index: number): Entrance[] {
  const stroke = art.strokes[index];
  const count = stroke.points.length / 2;
  const starts = stroke.isClosed ? Array.from({ length: count }, (_, at) => at) : [0, count - 1];
  return starts.map((start) => ({ ...pointOf(stroke, start), stroke: index, start }));
}

/** Whether the pen could go straight from one point to another without being seen. */
function isOverInk({ box, cover, penWidth }: LineArt, from: Point, to: Point): boolean {
  const length = distanceBetween(from, to);
  if (length < penWidth / 4) return true;
  const aside = (0.35 * Math.max(0, penWidth - 1.5)) / length;
  const pieces = Math.ceil(length / Math.max(1, penWidth / 4));
  for (let piece = 0; piece <= pieces; piece++) {
    const { x, y } = between(from, to, piece / pieces);
    for (const side of [-aside, aside]) {
      const column = Math.floor(x + side * (to.y - from.y) - box.x);
      const row = Math.floor(y - side * (to.x - from.x) - box.y);
      if (column < 0 || column >= box.width || !(cover[row * box.width + column] >= INKED)) return false;
    }
  }
  return true;
}

/** The strokes with these indices, in an order to draw them in. */
export function planRoute(art: LineArt, strokes: readonly number[], random: Random): Visit[] {
  const route: Visit[] = [];
  const isDrawn = new Uint8Array(art.strokes.length);
  let pen: Point | undefined;
  for (const ink of new Set(strokes.map((index) => art.strokes[index].ink))) {
    const group = strokes.filter((index) => art.strokes[index].ink === ink);
    const entrances = group.flatMap((index) => entrancesOf(art, index));
    const buckets = new Buckets(art, entrances);
    for (let visited = 0; visited < group.length; visited++) {
      const from: Point = pen ?? random.pick(entrancesOf(art, random.pick(group)));
      const choices = buckets.near(from, isDrawn).map((entrance) => {
        const isJoined = visited > 0 && isOverInk(art, from, entrance);
        const cost = distanceBetween(from, entrance) * (isJoined ? JOINED_SHARE : 1) * (1 + NOISE * random.next());
        return { entrance, isJoined, cost };
      });
      const { entrance, isJoined } = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
      const stroke = art.strokes[entrance.stroke];
      const isReversed = stroke.isClosed ? random.chance(0.5) : entrance.start > 0;
      route.push({ stroke: entrance.stroke, start: entrance.start, isReversed, isJoined });
      isDrawn[entrance.stroke] = 1;
      pen = stroke.isClosed ? entrance : pointOf(stroke, isReversed ? 0 : stroke.points.length / 2 - 1);
    }
  }
  return route;
}
