/** How near a child's colours and shape stay to its parent's. */

/** What a breeding can keep as it is, while the other varies. */
export const HOLDS = ['colour', 'shape'] as const;
export type Hold = (typeof HOLDS)[number];

/** A `colourDistance` that the eye passes over. Any change of shape shows more of some colours and less of others. */
const SAME_COLOURS = 0.03;
/** The reach at a stray of 0, and how fast it grows. Both are greater when the colours are all that may change. */
const REACH = { free: { least: SAME_COLOURS, growth: 0.7 }, shapeHeld: { least: 0.06, growth: 2 } };
const OPPOSITE_COLOURS = 0.5;

/** The greatest `colourDistance` from a parent to its child. It grows with the square, for fine control at the low end. */
export function colourReach(stray: number, hold?: Hold): number {
  if (hold === 'colour') return SAME_COLOURS;
  const { least, growth } = hold ? REACH.shapeHeld : REACH.free;
  return Math.min(OPPOSITE_COLOURS, least + growth * stray * stray);
}
