import { describe, expect, test } from 'vitest';
import { frameOf } from '../../src/formats/art/frame.js';
import { parseGrid, rowsOf } from '../../src/formats/art/grid.js';
import { DEFAULT_PALETTE, parsePalette } from '../../src/formats/art/palette.js';
import { ArtRunner, type OnMove } from '../../src/formats/art/runner.js';
import { BLANK, cellsOf } from '../../src/formats/export/art-cells.js';
import { exportTurtle } from '../../src/formats/exporters.js';
import type { Turtle } from '../../src/formats/turtle.js';
import { canvasFor, linesOn } from '../../src/turtle/canvas.js';
import { HAND_MADE_TURTLES, seededTurtles, turtleOf, WIDE_CANVAS } from '../support/exports.js';
import { linesOf } from '../support/plain-turtle.js';

function run(art: string, palette: string | undefined, ticks: number, onMove?: OnMove) {
  const tiles = palette === undefined ? DEFAULT_PALETTE : parsePalette(palette, 'x.palette');
  const runner = new ArtRunner(parseGrid(art, 'x.art'), tiles, onMove);
  runner.run(ticks);
  return { runner, grid: rowsOf(runner.grid), brushes: runner.brushCount, ticks: runner.ticks };
}

describe('the runner', () => {
  const STEPS = { n: [0, -1], ne: [1, -1], e: [1, 0], se: [1, 1], s: [0, 1], sw: [-1, 1], w: [-1, 0], nw: [-1, -1] };
  // What each advancement does to a brush that is heading north-east.
  const FROM_NORTH_EAST = {
    ...{ f: 'ne', fr: 'e', r: 'se', br: 's', b: 'sw', bl: 'w', l: 'nw', fl: 'n' },
    ...Object.fromEntries(Object.keys(STEPS).map((name) => [name, name])),
    ...{ '-': 'stopped', np: 'n', sp: 'stopped', ep: 'e', wp: 'stopped', v: 'n', h: 'e', x: 'gone' },
  };

  test.each(Object.entries(FROM_NORTH_EAST))('%s leaves a brush from the south-west %s', (advancement, outcome) => {
    const moves: number[][] = [];
    const { brushes } = run('a', `a ${advancement.toUpperCase()} 0 a ne`, 1, (...move) => moves.push(move));
    expect(moves).toEqual(outcome in STEPS ? [[0, 0, ...STEPS[outcome]]] : []);
    expect(brushes).toBe(outcome === 'gone' ? 0 : 1);
  });

  test('the default palette steers, wraps at the edge, and wears dots into dashes', () => {
    expect(run('.>.s\n...w', undefined, 100)).toMatchObject({ grid: ['.>-s', '---w'], brushes: 0, ticks: 9 });
  });

  test('a copy stays on its tile with the heading it came with, even when its parent is destroyed', () => {
    expect(run('>S\n .', undefined, 2).brushes).toBe(2);
    expect(run('a', 'a x 1 3b e\nb x 0 c #', 100)).toMatchObject({ grid: ['c'], ticks: 4 });
  });

  test('stability falls once a tick, and brushes merge only if they are alike', () => {
    expect(run('>a<', '> e 0 > e\n< w 0 < w\na f 0 2b #', 2)).toMatchObject({ grid: ['>a<'], brushes: 2 });
    expect(run('>a<', '> e 0 > e\n< w 0 < w\na - 0 2b #', 3)).toMatchObject({ grid: ['>b<'], brushes: 1 });
  });

  test('a space, a hash and a digit may each be a tile or a target', () => {
    expect(run('# 5\n', '# e 0   e\n  e 0 5 #\n5 - 0 25 #', 2).grid).toEqual([' 55']);
  });

  test('a frame fits the terminal, marks the brushes, and hides control characters', () => {
    const { runner } = run(`>\x07${'.'.repeat(60)}\n.\n.`, undefined, 0);
    expect(frameOf(runner, 40, 2)).toEqual([
      `\x1b[7m>\x1b[27m\ufffd${'.'.repeat(38)}`,
      'tick 0, 1 brush (part of 62 by 3)',
    ]);
  });
});

test.each([
  ['a f 0 a #\n\na f 0 a #', 'x.palette:3:1: the tile "a" is defined twice'],
  ['a up 0 a #', 'x.palette:1:3: up is not an advancement'],
  ['a f 2 a #', 'x.palette:1:5: reproduction must be 0 or 1'],
  ['a f 0 0a #', 'x.palette:1:7: stability must be at least 1'],
  ['a f 0 a f', 'x.palette:1:9: f is not a spawn'],
  ['# a comment', 'x.palette:1:1: expected a tile'],
  ['\n', 'x.palette is empty'],
])('the palette %j is refused', (palette, message) => {
  expect(() => parsePalette(palette, 'x.palette')).toThrow(message);
});

test('an empty grid and a vast one are refused', () => {
  expect(() => parseGrid('\n', 'x.art')).toThrow('x.art is empty');
  expect(() => parseGrid('.'.repeat(5000) + '\n'.repeat(5000), 'x.art')).toThrow('limit on an ART grid');
});

describe('an export', () => {
  function inked(turtle: Turtle, columns: number) {
    const [art, palette] = exportTurtle(turtle, 'art', { columns }).files.map(({ content }) => content);
    // `bl` crashes the original interpreter.
    expect(art + palette).toMatch(/^[ -~\n]+$/);
    expect(palette).not.toMatch(/^. bl /m);
    expect(art).not.toMatch(/[.:+#@]/);
    const { grid, brushes } = run(art, palette, art.length);
    expect(brushes).toBe(0);
    expect(grid.join('')).toMatch(/^[ .:+#@]+$/);
    return { art, palette, grid };
  }

  test('of a square shows only its corners until the brush has gone round', () => {
    const { art, palette, grid } = inked(turtleOf('square', '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))'), 8);
    expect(art).toBe('E      v\no       \n        \n^      <\n');
    expect(grid).toEqual(['@@@@@@@@', '@      @', '@      @', '@@@@@@@@']);
    expect(run(art.replace(/ +$/gm, ''), palette, 100).grid).toEqual(grid);
  });

  test('gives stronger ink to lines that stand out more from the background', () => {
    const shade = '(REPEAT_3 (RED_16) (GRN_16)) (RED_2) (GRN_2)';
    const shades = turtleOf('shades', `(REPEAT_5 (FWD_100) ${shade})`);
    const inksOn = (background: string) =>
      inked({ ...shades, canvas: canvasFor(undefined, { background }) }, 20)
        .grid.join('')
        .trim()
        .replace(/(.)\1+/g, '$1');
    expect(['white', 'black', '#202020'].map(inksOn)).toEqual(['@#+:.', '.:+#@', '.:+#@']);
  });

  const dense = turtleOf(
    'dense',
    '(REPEAT_100 (REPEAT_10 (FWD_100) (RIGHT_90) (RIGHT_45) (RIGHT_2) (GRN_64) (RED_3)) (FWD_50) (LEFT_3))',
  );
  const overflowing = {
    ...dense,
    id: 'overflowing',
    canvas: { ...WIDE_CANVAS, frame: { x: -50, y: -90, width: 300, height: 300 } },
  };

  test.each([...HAND_MADE_TURTLES, dense, overflowing, ...seededTurtles(10, 1000)])(
    'of $id inks the drawing’s cells',
    (turtle) => {
      const { grid } = inked(turtle, 60);
      const canvas = canvasFor(turtle.canvas);
      const [across, down] = [60 / canvas.width, grid.length / canvas.height];
      expect(across / down).toBeCloseTo(2, 1);
      // The cells that the true lines pass through, and those where lines end.
      const [crossed, ends] = [new Set<string>(), new Set<string>()];
      for (const { x0, y0, x1, y1 } of linesOf(linesOn(turtle.program, canvas))) {
        for (let step = 0; step <= 120; step++) {
          const [x, y] = [(x0 + ((x1 - x0) * step) / 120) * across, (y0 + ((y1 - y0) * step) / 120) * down];
          const cell = `${Math.floor(x + 1e-7)},${Math.floor(y + 1e-7)}`;
          crossed.add(cell);
          if (step % 120 === 0) ends.add(cell);
        }
      }
      const near = (x: number, y: number) => [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [x + dx, y + dy]));
      const isInk = ([x, y]: number[]) => grid[y]?.[x] !== ' ';
      const faults = grid.flatMap((row, y) =>
        [...row].flatMap((tile, x) => {
          const isStray = tile !== ' ' && !near(x, y).some((cell) => crossed.has(cell.join()));
          const isGap =
            (ends.has(`${x},${y}`) && tile === ' ') || (crossed.has(`${x},${y}`) && !near(x, y).some(isInk));
          return isStray || isGap ? [[x, y]] : [];
        }),
      );
      expect(faults).toEqual([]);
      const { colours } = cellsOf(linesOn(turtle.program, canvas), canvas, 60);
      expect([...grid.join('')].map((tile) => tile !== ' ')).toEqual([...colours].map((colour) => colour !== BLANK));
    },
  );
});
