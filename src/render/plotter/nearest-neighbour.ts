/** A first order for a pen's paths: always on to the nearest place where one can be entered. */
import { gapBetween, type Point, xOf, yOf } from './points.js';

/** A place to enter a path: either end, or any corner of a closed one. */
interface Entry {
  point: Point;
  path: number;
  corner: number;
}

export function isClosed(path: readonly Point[]): boolean {
  return path[0] === path[path.length - 1];
}

/** The same path, starting at this corner, which for an open path must be an end. */
export function enteredAt(path: Point[], corner: number): Point[] {
  if (corner === 0) return path;
  return corner === path.length - 1 ? path.toReversed() : [...path.slice(corner), ...path.slice(1, corner + 1)];
}

export function inNearestNeighbourOrder(paths: readonly Point[][]): Point[][] {
  const entriesOf = (path: number): Entry[] =>
    (isClosed(paths[path]) ? [...paths[path].keys()] : [0, paths[path].length - 1]).map((corner) => ({
      point: paths[path][corner],
      path,
      corner,
    }));
  const isDrawn = new Uint8Array(paths.length);
  const ordered: Point[][] = [];
  let pen: Point = 0;
  while (ordered.length < paths.length) {
    // The grid is made again, coarser, whenever half of its paths are drawn: searching empty cells is slow.
    const left = [...paths.keys()].filter((path) => !isDrawn[path]);
    const grid = new EntryGrid(left.flatMap(entriesOf), left.length);
    for (let count = Math.ceil(left.length / 2); count > 0; count--) {
      const { path, corner } = grid.nearest(pen, isDrawn);
      isDrawn[path] = 1;
      const entered = enteredAt(paths[path], corner);
      ordered.push(entered);
      pen = entered[entered.length - 1];
    }
  }
  return ordered;
}

/** Entries in square cells, searched ring by ring. */
class EntryGrid {
  private readonly cells: Entry[][];
  private readonly side: number;
  private readonly cellSize: number;

  constructor(entries: readonly Entry[], cellCount: number) {
    const extent = entries.reduce((most, { point }) => Math.max(most, xOf(point), yOf(point)), 0) + 1;
    this.side = Math.ceil(Math.sqrt(cellCount));
    this.cellSize = extent / this.side;
    this.cells = Array.from({ length: this.side * this.side }, () => []);
    for (const entry of entries) {
      this.cells[this.cellOf(yOf(entry.point)) * this.side + this.cellOf(xOf(entry.point))].push(entry);
    }
  }

  /** Some path must be left. */
  nearest(to: Point, isDrawn: Uint8Array): Entry {
    const { side } = this;
    const [column, row] = [this.cellOf(xOf(to)), this.cellOf(yOf(to))];
    let best: Entry | undefined;
    let least = Infinity;
    for (let ring = 0; ring < side && least > (ring - 1) * this.cellSize; ring++) {
      for (let y = Math.max(0, row - ring); y <= Math.min(side - 1, row + ring); y++) {
        const stride = Math.abs(y - row) === ring ? 1 : 2 * ring;
        for (let x = column - ring; x <= column + ring; x += stride) {
          if (x < 0 || x >= side) continue;
          for (const entry of this.cells[y * side + x]) {
            const gap = isDrawn[entry.path] ? Infinity : gapBetween(to, entry.point);
            if (gap < least) [least, best] = [gap, entry];
          }
        }
      }
    }
    return best!;
  }

  private cellOf(units: number): number {
    return Math.min(this.side - 1, Math.floor(units / this.cellSize));
  }
}
