/** The cells of a grid that lie within reach of some points, each with its nearest. Only those cells take time. */
export class NearestDiscs {
  /** The first `count` are the cells within reach. */
  readonly cells: Int32Array;
  count = 0;
  /** For each of those cells, the nearest point's index and its distance squared. The others have -1 as the index. */
  readonly nearest: Int32Array;
  readonly squares: Float32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.cells = new Int32Array(width * height);
    this.nearest = new Int32Array(width * height).fill(-1);
    this.squares = new Float32Array(width * height);
  }

  /** Replaces the points. A cell's centre is at a half. */
  stamp(xs: Float64Array, ys: Float64Array, reach: number): void {
    for (let at = 0; at < this.count; at++) this.nearest[this.cells[at]] = -1;
    this.count = 0;
    for (let point = 0; point < xs.length; point++) this.stampOne(point, xs[point] - 0.5, ys[point] - 0.5, reach);
  }

  private stampOne(point: number, x: number, y: number, reach: number): void {
    const { width, cells, nearest, squares } = this;
    const bottom = Math.min(this.height - 1, Math.floor(y + reach));
    for (let row = Math.max(0, Math.ceil(y - reach)); row <= bottom; row++) {
      const down = (row - y) * (row - y);
      const half = Math.sqrt(Math.max(0, reach * reach - down));
      const right = Math.min(width - 1, Math.floor(x + half));
      for (let column = Math.max(0, Math.ceil(x - half)); column <= right; column++) {
        const cell = row * width + column;
        const square = (column - x) * (column - x) + down;
        if (nearest[cell] < 0) cells[this.count++] = cell;
        else if (square >= squares[cell]) continue;
        squares[cell] = square;
        nearest[cell] = point;
      }
    }
  }
}
