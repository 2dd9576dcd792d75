/** Paper sizes. */
import { InputError } from '../../support/errors.js';

/** In millimetres. */
export interface Paper {
  width: number;
  height: number;
}

const PAPERS: Record<string, readonly [shorter: number, longer: number]> = {
  a6: [105, 148],
  a5: [148, 210],
  a4: [210, 297],
  a3: [297, 420],
  a2: [420, 594],
  a1: [594, 841],
  a0: [841, 1189],
  letter: [215.9, 279.4],
  tabloid: [279.4, 431.8],
};
export const PAPER_NAMES: readonly string[] = Object.keys(PAPERS);
export const DEFAULT_PAPER = 'a4';
const SHORTEST_SIDE = 10;
const LONGEST_SIDE = 5000;

/** Reads a paper's name, which is turned to suit the picture, or WIDTHxHEIGHT in millimetres, which is not. */
export function parsePaper(text: string, isLandscape: boolean): Paper {
  const word = text.trim().toLowerCase();
  if (Object.hasOwn(PAPERS, word)) {
    const [shorter, longer] = PAPERS[word];
    return isLandscape ? { width: longer, height: shorter } : { width: shorter, height: longer };
  }
  const sides = /^([\d.]+) *[x×] *([\d.]+) *(?:mm)?$/.exec(word)?.slice(1).map(Number);
  if (sides?.every((side) => side >= SHORTEST_SIDE && side <= LONGEST_SIDE))
    return { width: sides[0], height: sides[1] };
  throw new InputError(
    `${JSON.stringify(text)} is not a paper size: give ${PAPER_NAMES.join(', ')}, ` +
      `or millimetres from ${SHORTEST_SIDE} to ${LONGEST_SIDE} such as 300x200`,
  );
}
