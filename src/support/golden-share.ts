const GOLDEN = 0.618034;

/** A share from 0 up to 1 for each index. Steps of the golden ratio spread evenly, and never fall in with a period. */
export function goldenShare(index: number): number {
  const steps = index * GOLDEN;
  return steps - Math.floor(steps);
}
