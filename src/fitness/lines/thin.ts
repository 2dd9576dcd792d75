/** Parallel thinning in two alternating passes (Guo and Hall, 1989), which keeps lines connected and diagonals whole. */

/** Whether a cell may go, for each pass and each pattern of its neighbours: bit 0 is north, and on clockwise. */
const REMOVABLE: Uint8Array[] = [0, 4].map((side) =>
  Uint8Array.from({ length: 256 }, (_, pattern): number => {
    const has = (neighbour: number): number => (pattern >> ((neighbour + side) % 8)) & 1;
    let [pieces, pairsBefore, pairsAfter] = [0, 0, 0];
    for (let at = 0; at < 8; at += 2) {
      pieces += (1 - has(at)) & (has(at + 1) | has(at + 2));
      pairsBefore += has(at + 7) | has(at);
      pairsAfter += has(at) | has(at + 1);
    }
    const pairs = Math.min(pairsBefore, pairsAfter);
    const isSheltered = (has(4) | has(5) | (1 - has(7))) & has(6);
    return Number(pieces === 1 && pairs >= 2 && pairs <= 3 && !isSheltered);
  }),
);

export interface Skeleton {
  /** The cells of the centre lines, row by row. */
  cells: number[];
  /** The length of those lines, in cells. */
  length: number;
}

/** Steps between cells make a slanting line seem longer than it is, on average by this (Kulpa, 1977). */
const STAIRCASE_EXCESS = 1.055;

/** The centre lines of the inked cells, which must not touch the grid's edge. */
export function thin(inked: Uint8Array, width: number): Skeleton {
  const grid = inked.slice();
  const around = [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
  const mayGo = (cell: number, pass: number): boolean => {
    let pattern = 0;
    for (let bit = 0; bit < 8; bit++) pattern |= grid[cell + around[bit]] << bit;
    return REMOVABLE[pass % 2][pattern] === 1;
  };
  let cells: number[] = [];
  for (let cell = 0; cell < grid.length; cell++) if (grid[cell]) cells.push(cell);
  for (let pass = 0, lastChange = 0; pass < lastChange + 3; pass++) {
    const going = cells.filter((cell) => mayGo(cell, pass));
    if (going.length === 0) continue;
    for (const cell of going) grid[cell] = 0;
    cells = cells.filter((cell) => grid[cell]);
    lastChange = pass;
  }
  let steps = 0;
  for (const cell of cells) {
    steps += grid[cell + 1] + grid[cell + width];
    if (grid[cell + width]) continue;
    if (!grid[cell + 1]) steps += Math.SQRT2 * grid[cell + width + 1];
    if (!grid[cell - 1]) steps += Math.SQRT2 * grid[cell + width - 1];
  }
  return { cells, length: steps / STAIRCASE_EXCESS };
}
