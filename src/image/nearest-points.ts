/**
 * For every cell of a grid, the index of the nearest of some points, given as x, y pairs in cells. Two sweeps hand each
 * cell's answer on to its neighbours (Danielsson, 1980), which is exact to a small fraction of a cell.
 */
export function nearestPoints(points: ArrayLike<number>, width: number, height: number): Int32Array {
  const nearest = new Int32Array(width * height).fill(-1);
  const squares = new Float32Array(width * height).fill(Infinity);
  const offer = (x: number, y: number, point: number): void => {
    if (point < 0) return;
    const cell = y * width + x;
    const dx = points[2 * point] - x - 0.5;
    const dy = points[2 * point + 1] - y - 0.5;
    if (dx * dx + dy * dy >= squares[cell]) return;
    squares[cell] = dx * dx + dy * dy;
    nearest[cell] = point;
  };
  const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(value)));
  for (let point = 0; 2 * point < points.length; point++) {
    offer(within(points[2 * point], width), within(points[2 * point + 1], height), point);
  }
  const sweep = (y: number, from: number): void => {
    for (let x = 0; x < width; x++) {
      offer(x, y, nearest[from * width + x]);
      if (x > 0) offer(x, y, nearest[y * width + x - 1]);
    }
    for (let x = width - 2; x >= 0; x--) offer(x, y, nearest[y * width + x + 1]);
  };
  for (let y = 0; y < height; y++) sweep(y, Math.max(0, y - 1));
  for (let y = height - 2; y >= 0; y--) sweep(y, y + 1);
  return nearest;
}
