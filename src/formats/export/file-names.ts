/** Names for exported files. */
import { freeName } from '../../support/free-name.js';
import type { Turtle } from '../turtle.js';

/** In letters. Even at four bytes each, a name stays within every file system's 255. */
const LONGEST_STEM = 50;
/** Windows keeps these for devices, whatever suffix follows. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A turtle's name as a file's name without its suffix, safe on every system. */
export function fileStemOf({ name = '', id = '' }: Turtle): string {
  const wordsOf = (text: string): string =>
    [
      ...text
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
        .trim(),
    ]
      .slice(0, LONGEST_STEM)
      .join('')
      .trim();
  const stem = (wordsOf(name) || wordsOf(id) || 'turtle').replaceAll(' ', '-');
  return RESERVED.test(stem) ? `${stem}-turtle` : stem;
}

/** A different stem for each turtle. Those that share a name are numbered. */
export function fileStemsOf(turtles: readonly Turtle[]): string[] {
  const taken = new Set<string>();
  return turtles.map(fileStemOf).map((stem) => {
    const free = freeName(stem, '-', (name) => taken.has(name));
    taken.add(free);
    return free;
  });
}
