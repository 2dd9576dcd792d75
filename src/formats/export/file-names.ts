/** Names for exported files. */
import { freeName } from '../../support/free-name.js';
import type { Turtle } from '../turtle.js';

/** In letters. Even at four bytes each, a name stays within every file system's 255. */
const LONGEST_STEM = 50;
/** Windows keeps these for devices, whatever suffix follows. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/;
/** What Python's turtle module imports. A script of such a name would be loaded in its place. */
const PYTHON_MODULES = new Set(
  `turtle tkinter ast collections contextlib copy copyreg dis enum functools importlib inspect keyword itertools linecache
   math opcode operator re reprlib token tokenize types warnings weakref`.split(/\s+/),
);

/** Whether a script with this file name would hide a module that it needs. */
export function hidesPythonModule(fileName: string): boolean {
  return fileName.endsWith('.py') && PYTHON_MODULES.has(fileName.slice(0, -'.py'.length));
}

/** A turtle's name as a file's name without its `suffix`, safe on every system. */
export function fileStemOf({ name = '', id = '' }: Turtle, suffix: string = ''): string {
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
  if (hidesPythonModule(stem + suffix)) return `${stem}-drawing`;
  return RESERVED.test(stem) ? `${stem}-turtle` : stem;
}

/** A different stem for each turtle. Those that share a name are numbered. */
export function fileStemsOf(turtles: readonly Turtle[], suffix?: string): string[] {
  const taken = new Set<string>();
  return turtles.map((turtle) => {
    const free = freeName(fileStemOf(turtle, suffix), '-', (name) => taken.has(name));
    taken.add(free);
    return free;
  });
}
