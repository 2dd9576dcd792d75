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

/** The centre lines' cells, row by row. The inked cells must not touch the grid's edge. */
export function thin(inked: Uint8Array, width: number): number[] {
  const grid = inked.slice();
  const around = [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
  // Only a cell at the edge of the ink can go, so a blot takes no longer than its area.
  const isListed = new Uint8Array(grid.length);
  let edge = edgeOf(grid, width, isListed);
  for (let pass = 0, lastChange = 0; pass < lastChange + 3; pass++) {
    const going = removableOf(edge, grid, around, REMOVABLE[pass % 2]);
    if (going.length === 0) continue;
    going.forEach((cell) => (grid[cell] = 0));
    edge = edge.filter((cell) => grid[cell]);
    listAround(going, grid, around, isListed, edge);
    lastChange = pass;
  }
  return Array.from(new Int32Array(edge).sort());
}

function edgeOf(grid: Uint8Array, width: number, isListed: Uint8Array): number[] {
  const edge: number[] = [];
  for (let cell = grid.indexOf(1); cell >= 0; cell = grid.indexOf(1, cell + 1)) {
    if (grid[cell - 1] & grid[cell + 1] & grid[cell - width] & grid[cell + width]) continue;
    isListed[cell] = 1;
    edge.push(cell);
  }
  return edge;
}

function removableOf(cells: number[], grid: Uint8Array, around: number[], removable: Uint8Array): number[] {
  const going: number[] = [];
  for (let at = 0; at < cells.length; at++) {
    let pattern = 0;
    for (let bit = 0; bit < 8; bit++) pattern |= grid[cells[at] + around[bit]] << bit;
    if (removable[pattern]) going.push(cells[at]);
  }
  return going;
}

/** Adds to `edge` the ink that the `gaps` have laid bare. */
function listAround(gaps: number[], grid: Uint8Array, around: number[], isListed: Uint8Array, edge: number[]): void {
  for (let at = 0; at < gaps.length; at++) {
    for (let side = 0; side < 8; side++) {
      const cell = gaps[at] + around[side];
      if (!grid[cell] || isListed[cell]) continue;
      isListed[cell] = 1;
      edge.push(cell);
    }
  }
}
