/** Non-dominated sorting and crowding distance on error and size, as in NSGA-II (Deb and others, 2002). */

interface Objectives {
  error: number;
  nodes: number;
}

/**
 * The individuals front by front, and within a front the least crowded first. A second one with the same error and
 * size counts as dominated, or copies of the smallest program would fill the first front.
 */
export function byParetoRank<T extends Objectives>(individuals: readonly T[]): T[] {
  // With two objectives, one pass in order of size does it: each joins the first front whose errors it beats.
  const fronts: T[][] = [];
  const drawing = individuals.filter(({ error }) => error < Infinity);
  for (const individual of drawing.sort((a, b) => a.nodes - b.nodes || a.error - b.error)) {
    const front = fronts.find((members) => individual.error < members[members.length - 1].error);
    if (front) front.push(individual);
    else fronts.push([individual]);
  }
  return [...fronts.flatMap(leastCrowdedFirst), ...individuals.filter(({ error }) => error === Infinity)];
}

/** The front is in order of size. Its two ends come first, the more exact before the smaller. */
function leastCrowdedFirst<T extends Objectives>(front: readonly T[]): T[] {
  const [first, last] = [front[0], front[front.length - 1]];
  const inner = front.slice(1, -1).map((individual, at) => {
    const [before, after] = [front[at], front[at + 2]];
    const sizeGap = (after.nodes - before.nodes) / (last.nodes - first.nodes);
    return { individual, distance: sizeGap + (before.error - after.error) / (first.error - last.error) };
  });
  inner.sort((a, b) => b.distance - a.distance);
  return first === last ? [first] : [last, first, ...inner.map(({ individual }) => individual)];
}
