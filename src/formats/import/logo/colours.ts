/** Pen colours, backgrounds and the palette. */
import { unpackRgb } from '../../../turtle/colour.js';
import { colourOf, type RecordingPen } from '../recording-pen.js';
import { action, type Primitive, query, type Table } from '../script/primitives.js';
import { List, numberIn, refuse, toNumber, toWord, type Value } from '../script/values.js';

const SYSTEM_COLOURS = {
  black: 0,
  blue: 0xff,
  green: 0xff00,
  cyan: 0xffff,
  red: 0xff0000,
  magenta: 0xff00ff,
  yellow: 0xffff00,
  white: 0xffffff,
};
const VRMATH_NAMES = { darkgray: 0x404040, gray: 0x808080, lightgray: 0xc0c0c0, orange: 0xffc800, pink: 0xffafaf };
/** They follow the system colours, as numbers 8 to 15. */
const UCBLOGO_COLOURS = {
  brown: 0x9b603b,
  tan: 0xc58812,
  forest: 0x64a240,
  aqua: 0x78bbbb,
  salmon: 0xff9577,
  purple: 0x9071d0,
  orange: 0xffa300,
  grey: 0xb7b7b7,
};
/** The brightest level of a colour that is given as three inputs rather than as a list. */
const FULL_BARE_LEVEL = 1000;

function startingPalette(isVrmath: boolean): Map<string, number> {
  const numbered = isVrmath ? SYSTEM_COLOURS : { ...SYSTEM_COLOURS, ...UCBLOGO_COLOURS };
  const byNumber = Object.values(numbered).map((colour, index): [string, number] => [String(index), colour]);
  return new Map([...Object.entries({ ...VRMATH_NAMES, ...numbered }), ...byNumber]);
}

/** `onChoice` hears of each colour that the program picks. */
export function colourCommands(pen: RecordingPen, isVrmath: boolean, onChoice: (isList: boolean) => void): Table {
  const full = isVrmath ? 255 : 100;
  let palette = startingPalette(isVrmath);
  const keyOf = (name: Value): string => toWord(numberIn(name) ?? name).toLowerCase();
  const listOf = (colour: number): List => new List(unpackRgb(colour).map((level) => (level * full) / 255));

  function mix(levels: readonly Value[], brightest: number): number {
    const numbers = levels.map(toNumber);
    // UCBLogo takes any level without complaint.
    const isInRange = !isVrmath || numbers.every((level) => level >= 0 && level <= brightest);
    return numbers.length === 3 && isInRange
      ? colourOf(numbers, brightest)
      : refuse(`three levels from 0 to ${brightest}`, new List(levels));
  }

  function setter(set: (colour: number) => unknown): Primitive {
    const run = (inputs: Value[]): void => {
      const [first] = inputs;
      if (inputs.length > 1) set(mix(inputs, FULL_BARE_LEVEL));
      else if (first instanceof List) set(mix(first.items, full));
      else set(palette.get(keyOf(first)) ?? refuse('a colour of the palette', first));
      onChoice(first instanceof List);
    };
    return { inputs: 1, optional: isVrmath ? 2 : 0, returnsValue: false, run };
  }

  return {
    'setpencolor setpencolour setpc': setter((colour) => (pen.colour = colour)),
    'setbackground setbg': setter((colour) => (pen.background = colour)),
    'getpencolor getpc pencolor pc': query(() => listOf(pen.colour)),
    'getbackground getbg background bg': query(() => listOf(pen.background)),
    setpalette: action((name, levels) =>
      palette.set(keyOf(name), mix(levels instanceof List ? levels.items : [levels], full)),
    ),
    unsetpalette: action((name) => palette.delete(keyOf(name))),
    resetpalette: action(() => (palette = startingPalette(isVrmath))),
    palette: query((name) => {
      const colour = palette.get(keyOf(name));
      return colour === undefined ? new List([]) : listOf(colour);
    }),
    'palettep palette?': query((name) => palette.has(keyOf(name))),
  };
}
