/**
 * The operators that made an individual, from the origin of its first ancestor down through each first parent. It is a
 * list that relatives share, latest first, so that a birth costs one link.
 */
export interface Lineage {
  operator: string;
  times: number;
  earlier?: Lineage;
}

export function extendLineage(earlier: Lineage | undefined, operator: string, times: number = 1): Lineage {
  return { operator, times, earlier };
}

/** How often each operator occurs in a lineage. */
export function countOperators(lineage: Lineage): Record<string, number> {
  const counts = new Map<string, number>();
  for (let link: Lineage | undefined = lineage; link; link = link.earlier) {
    counts.set(link.operator, (counts.get(link.operator) ?? 0) + link.times);
  }
  return Object.fromEntries([...counts].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A lineage with these counts, of which there must be at least one. */
export function lineageOf(counts: Readonly<Record<string, number>>): Lineage {
  let lineage: Lineage | undefined;
  for (const [operator, times] of Object.entries(counts)) lineage = extendLineage(lineage, operator, times);
  return lineage as Lineage;
}
