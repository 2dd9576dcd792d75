/** A heading is an index into these, clockwise from north. Rows grow downwards. */
export const HEADING_NAMES: readonly string[] = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw', '-'];
export const ACROSS: readonly number[] = [0, 1, 1, 1, 0, -1, -1, -1, 0];
export const DOWN: readonly number[] = [-1, -1, 0, 1, 1, 1, 0, -1, 0];

export const STOPPED = 8;

export function headingOf(across: number, down: number): number {
  return ACROSS.findIndex((step, heading) => step === across && DOWN[heading] === down);
}
