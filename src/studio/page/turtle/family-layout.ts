/** Places a family tree on a grid by layered graph drawing: longest-path layers, ordered by the barycentre heuristic. */
import type { Relative } from '../../protocol.js';

export interface Position {
  /** 0 for the turtle itself. A parent is always in a higher layer than its children. */
  layer: number;
  /** In rows from the middle, and perhaps halfway between two. */
  row: number;
}

/** `relatives` starts with the turtle itself. */
export function layOutFamily(relatives: Relative[]): Map<string, Position> {
  const childrenOf = (id: string): string[] =>
    relatives.filter(({ parents }) => parents.includes(id)).map((child) => child.id);
  const layers = new Map([[relatives[0].id, 0]]);
  const layerOf = (id: string): number => {
    if (!layers.has(id)) {
      // Set first, so that a circle of parents in hand-made files ends the recursion.
      layers.set(id, 0);
      layers.set(id, 1 + Math.max(0, ...childrenOf(id).map(layerOf)));
    }
    return layers.get(id) as number;
  };

  const positions = new Map<string, Position>();
  const barycentre = (id: string): number => {
    const rows = childrenOf(id).map((child) => positions.get(child)?.row ?? 0);
    return rows.reduce((sum, row) => sum + row, 0) / Math.max(1, rows.length);
  };
  const ids = relatives.map(({ id }) => id);
  const deepest = Math.max(...ids.map(layerOf));
  for (let layer = 0; layer <= deepest; layer++) {
    const members = ids.filter((id) => layerOf(id) === layer).sort((a, b) => barycentre(a) - barycentre(b));
    members.forEach((id, at) => positions.set(id, { layer, row: at - (members.length - 1) / 2 }));
  }
  return positions;
}
