/** Pen colours, backgrounds and the palette. */
import NAMED_COLOURS from 'color-name';
import { modulo } from '../../../language/instructions.js';
import { packRgb, parseColour, unpackRgb } from '../../../turtle/colour.js';
import { colourOf, type RecordingPen } from '../recording-pen.js';
import { action, ignored, type Primitive, query, type Table } from '../script/primitives.js';
import { List, numberIn, refuse, toNumber, toWord, type Value } from '../script/values.js';
import { type Dialect, type DialectEvidence, JSLOGO, MSWLOGO, UCBLOGO, VRMATH } from './dialects.js';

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
/** Higher numbers come round to the same colours. */
const NUMBERED_COLOURS = 16;
/** The brightest level of a VRMath colour that is given as three inputs rather than as a list. */
const VRMATH_FULL_BARE_LEVEL = 1000;

function startingPalette(dialect: Dialect): Map<string, number> {
  const numbered = dialect === VRMATH ? SYSTEM_COLOURS : { ...SYSTEM_COLOURS, ...UCBLOGO_COLOURS };
  const byNumber = Object.values(numbered).map((colour, index): [string, number] => [String(index), colour]);
  const own = Object.entries({ ...VRMATH_NAMES, ...numbered });
  if (dialect === VRMATH) return new Map([...own, ...byNumber]);
  const css = Object.entries(NAMED_COLOURS).map(([name, levels]): [string, number] => [name, packRgb(...levels)]);
  // Where a name is in both lists, as green is, the later one holds.
  return new Map([...(dialect === MSWLOGO || dialect === JSLOGO ? [...own, ...css] : [...css, ...own]), ...byNumber]);
}

/** Reads a colour in any of the forms that a dialect has. */
class Palette {
  colours: Map<string, number>;

  constructor(
    private readonly dialect: Dialect,
    private readonly evidence: DialectEvidence,
  ) {
    this.colours = startingPalette(dialect);
  }

  keyOf(name: Value): string {
    const number = numberIn(name);
    if (number === undefined) return toWord(name).toLowerCase().replace(/"$/, '');
    return String(this.dialect === VRMATH ? number : Math.floor(number));
  }

  find(name: Value): number | undefined {
    const [key, number] = [this.keyOf(name), numberIn(name)];
    const listed = this.colours.get(key);
    if (listed !== undefined || this.dialect === VRMATH) return listed;
    if (number !== undefined) return this.colours.get(this.keyOf(modulo(number, NUMBERED_COLOURS)));
    return /^#([\da-f]{3}){1,2}$/.test(key) ? parseColour(key) : undefined;
  }

  read(colour: Value): number {
    if (!(colour instanceof List)) {
      this.evidence.namesColours ||= numberIn(colour) === undefined;
      return this.find(colour) ?? refuse('a colour of the palette', colour);
    }
    const { fullLevel } = this.dialect;
    const levels = this.levelsIn(colour.items, fullLevel);
    this.evidence.highestLevel = Math.max(this.evidence.highestLevel, ...levels);
    if (levels.some((level) => level > 0)) this.evidence.differences.add('levels');
    const wraps = (level: number): boolean => this.dialect === UCBLOGO && level > fullLevel;
    return colourOf(
      levels.map((level) => (wraps(level) ? level % fullLevel : level)),
      fullLevel,
    );
  }

  /** Three levels without brackets. */
  readBare(inputs: readonly Value[]): number {
    const full = this.dialect === VRMATH ? VRMATH_FULL_BARE_LEVEL : MSWLOGO.fullLevel;
    const levels = this.levelsIn(inputs, full);
    this.evidence.highestBareLevel = Math.max(this.evidence.highestBareLevel, ...levels);
    if (levels.some((level) => level > 0)) this.evidence.differences.add('bare levels');
    return colourOf(levels, full);
  }

  listOf(colour: number): List {
    return new List(unpackRgb(colour).map((level) => (level * this.dialect.fullLevel) / 255));
  }

  private levelsIn(items: readonly Value[], full: number): number[] {
    const levels = items.map(toNumber);
    // Only VRMath complains of a level that is out of range.
    const isInRange = this.dialect !== VRMATH || levels.every((level) => level >= 0 && level <= full);
    return levels.length === 3 && isInRange ? levels : refuse(`three levels from 0 to ${full}`, new List(items));
  }
}

export function colourCommands(pen: RecordingPen, dialect: Dialect, evidence: DialectEvidence): Table {
  const palette = new Palette(dialect, evidence);
  const isVrmath = dialect === VRMATH;
  /** The numbers that the colours were chosen by, which is how they are given back: SETPC PC + 1 is common. */
  const numbers: Record<'colour' | 'background', number | undefined> =
    dialect.paper === 0 ? { colour: 7, background: 0 } : { colour: 0, background: 7 };
  let floodColour: Value = 0;

  function setter(part: keyof typeof numbers): Primitive {
    const run = (inputs: Value[]): void => {
      pen[part] = inputs.length > 1 ? palette.readBare(inputs) : palette.read(inputs[0]);
      numbers[part] = inputs.length > 1 ? undefined : numberIn(inputs[0]);
      if (part === 'background') evidence.choosesPaper = true;
      else if (!evidence.choosesPen && pen.hasDrawn) evidence.differences.add('paper');
      evidence.choosesPen ||= part === 'colour';
    };
    return { inputs: 1, optional: 2, returnsValue: false, run };
  }

  const getter = (part: keyof typeof numbers): Primitive =>
    query(() => (isVrmath ? undefined : numbers[part]) ?? palette.listOf(pen[part]));
  /** Draws in another colour, whether or not the pen is down. */
  const stamp = (colour: Value, draw: () => void): void => {
    const before = pen.colour;
    pen.colour = palette.read(colour);
    draw();
    pen.colour = before;
    evidence.choosesPen = true;
  };
  return {
    'setpencolor setpencolour setpc setcolor setcolour': setter('colour'),
    'setbackground setbg setscreencolor setscreencolour setsc': setter('background'),
    'getpencolor getpc pencolor pencolour pc': getter('colour'),
    'getbackground getbg background bg screencolor screencolour': getter('background'),
    'setfloodcolor setfloodcolour setfc': action((colour) => (floodColour = colour)),
    'floodcolor floodcolour': query(() => floodColour),
    setpixel: action((colour) => stamp(colour, () => pen.moveTo(pen.position, true))),
    bitblock: action((width, height) => {
      const [[x, y, z], across, up] = [pen.position, toNumber(width), toNumber(height)];
      const corners = [
        [across, 0],
        [across, up],
        [0, up],
        [0, 0],
      ];
      stamp(floodColour, () => corners.forEach(([dx, dy]) => pen.moveTo([x + dx, y + dy, z], true)));
      pen.leaveOut('fills');
    }),
    setpalette: action((name, levels) =>
      palette.colours.set(palette.keyOf(name), palette.read(levels instanceof List ? levels : new List([levels]))),
    ),
    unsetpalette: action((name) => palette.colours.delete(palette.keyOf(name))),
    resetpalette: action(() => (palette.colours = startingPalette(dialect))),
    clearpalette: ignored(0),
    palette: query((name) => {
      const colour = palette.find(name);
      return colour === undefined ? new List([]) : palette.listOf(colour);
    }),
    'palettep palette?': query((name) => palette.find(name) !== undefined),
  };
}
