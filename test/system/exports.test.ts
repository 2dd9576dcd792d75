import { describe, expect, test } from 'vitest';
import { type ExportFormat, exportTurtle } from '../../src/formats/exporters.js';
import type { Turtle } from '../../src/formats/turtle.js';
import { expectDrawingOf, FLAG, HAND_MADE_TURTLES, seededTurtles } from '../support/exports.js';
import { runInKTurtle } from './support/kturtle.js';
import { runInLudus } from './support/ludus.js';
import type { Drawing } from './support/programs.js';
import { runInPython } from './support/python.js';
import { runInUcbLogo } from './support/ucblogo.js';

const sourceOf = (turtle: Turtle, format: ExportFormat) => exportTurtle(turtle, format).files[0].content;

/** Each gives its drawing with the origin at the canvas's centre. */
const DESTINATIONS: Record<string, (turtle: Turtle) => Promise<Drawing>> = {
  KTurtle: async (turtle) => {
    const { lines, width, height, ...rest } = await runInKTurtle(sourceOf(turtle, 'kturtle'));
    const [x, y] = [width / 2, height / 2];
    return { ...rest, lines: lines.map((l) => ({ ...l, x0: l.x0 - x, y0: l.y0 - y, x1: l.x1 - x, y1: l.y1 - y })) };
  },
  UCBLogo: (turtle) => runInUcbLogo(sourceOf(turtle, 'logo'), 100),
  Ludus: async (turtle) => runInLudus(sourceOf(turtle, 'ludus-source')),
  Python: async (turtle) => {
    const { lines, lineWidth, background } = await runInPython(sourceOf(turtle, 'python'));
    // Its canvas is 600 pixels long, where the others have 400.
    const fit = (pixels: number) => (pixels * 400) / 600;
    const fitted = lines.map((l) => ({ ...l, x0: fit(l.x0), y0: fit(l.y0), x1: fit(l.x1), y1: fit(l.y1) }));
    return { lines: fitted, lineWidth: fit(lineWidth), background };
  },
};

describe.each(Object.keys(DESTINATIONS))('in the real %s', (destination) => {
  test.each([...HAND_MADE_TURTLES, ...seededTurtles(6, 150)])('$id draws as it does here', async (turtle) => {
    const { lines, background, lineWidth } = await DESTINATIONS[destination](turtle);
    const canvas = expectDrawingOf(turtle, lines);
    expect(background).toBe(parseInt(canvas.background.slice(1), 16));
    expect(Math.abs(lineWidth - canvas.lineWidth)).toBeLessThanOrEqual(destination === 'UCBLogo' ? 0.5 : 0.05);
  });
});

test('Python does not take a name for the file’s encoding', async () => {
  const { lines } = await runInPython(sourceOf({ ...FLAG, name: 'Creative coding: a flag' }, 'python'));
  expect(lines).toHaveLength(3);
});

test('the drivers report a script that fails', async () => {
  await expect(runInKTurtle('kturtle-script-v1.0\nforward $unset')).rejects.toThrow('did not finish');
  await expect(runInUcbLogo('JF 10', 1)).rejects.toThrow('did not finish');
  await expect(runInPython('import turtle\nturtle.jump(1)')).rejects.toThrow('AttributeError');
  expect(() => runInLudus('forward! (1 + 2)')).toThrow('did not finish');
});
