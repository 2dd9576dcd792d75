/** ART's advancements: the ways in which a tile can steer a brush. */
import { ACROSS, DOWN, HEADING_NAMES, headingOf, STOPPED } from './headings.js';

export const DESTROYED = -1;

/** The heading that a brush leaves with, or `DESTROYED`, for each heading that it may arrive with. */
export type Advancement = readonly number[];

function table(rule: (heading: number) => number): Advancement {
  return HEADING_NAMES.map((_, heading) => rule(heading));
}

/** In order of eighths of a turn to the right. */
const RELATIVE = ['f', 'fr', 'r', 'br', 'b', 'bl', 'l', 'fl'];

/** The 24 advancements by their names in a palette. */
export const ADVANCEMENTS: ReadonlyMap<string, Advancement> = new Map([
  ...RELATIVE.map((name, eighths): [string, Advancement] => [
    name,
    table((heading) => (heading === STOPPED ? STOPPED : (heading + eighths) % RELATIVE.length)),
  ]),
  ...HEADING_NAMES.map((name, heading): [string, Advancement] => [name, table(() => heading)]),
  ['np', table((heading) => headingOf(0, Math.min(DOWN[heading], 0)))],
  ['sp', table((heading) => headingOf(0, Math.max(DOWN[heading], 0)))],
  ['ep', table((heading) => headingOf(Math.max(ACROSS[heading], 0), 0))],
  ['wp', table((heading) => headingOf(Math.min(ACROSS[heading], 0), 0))],
  ['v', table((heading) => headingOf(0, DOWN[heading]))],
  ['h', table((heading) => headingOf(ACROSS[heading], 0))],
  ['x', table(() => DESTROYED)],
]);
