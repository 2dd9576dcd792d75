import { describe, expect, test } from 'vitest';
import { loadKernel } from '../../../src/styles/paint/kernel.js';
import { LEVEL_STEPS } from '../../../src/styles/paint/step-costs.js';
import { Random } from '../../../src/support/random.js';
import { unpackRgb } from '../../../src/turtle/colour.js';
import { setUpBoth } from '../../support/plain-kernel.js';

const SIDE = 32;
const LEVELS = [...Array(255).keys()];
const kernel = await loadKernel();
const errorOfAll = () => kernel.errorIn(0, 0, SIDE, SIDE);
const stepsBetween = (from, to) => LEVEL_STEPS[(to - from + 255) % 255];

describe.each([0.7, 1.3, 4.5])('with lines %d wide', (lineWidth) => {
  const setUp = () => setUpBoth(kernel, SIDE, lineWidth, new Random(`width ${lineWidth}`));

  test('an undoable stroke changes the error as in plain code, and is undone exactly', () => {
    const { plain, anyLine } = setUp();
    const [start, before, plainBefore] = [kernel.journalEnd(), errorOfAll(), plain.error()];
    expect(before / plainBefore).toBeCloseTo(1, 3);
    let change = 0;
    for (let count = 0; count < 20; count++) {
      const line = anyLine();
      change += kernel.paintUndoably(...line, 0xfe8000, false);
      plain.paint(...line, 0xfe8000);
    }
    expect(change / (plain.error() - plainBefore)).toBeCloseTo(1, 2);
    kernel.undoBelow(start);
    expect(errorOfAll()).toBe(before);
  });

  test('a stroke gets the best of all colours, given the steps to it and the cost to go', () => {
    const { plain, anyLine } = setUp();
    const [price, pen] = [300, 0x20c0fe];
    kernel.setPrice(price);
    kernel.clearCostToGo(1);
    for (const channel of [0, 1, 2]) kernel.stepCostToGoBack(0, channel, 2, 2 * 100);
    const costToGo = LEVELS.map((from) =>
      Math.min(...LEVELS.map((to) => price * stepsBetween(from, to) + 2 * (to - 100) ** 2)),
    );
    for (const level of LEVELS) expect(kernel.costToGo(0, level * 0x010101)).toBeCloseTo(3 * costToGo[level], 1);

    for (let count = 0; count < 100; count++) {
      const line = anyLine();
      plain.measure(...line);
      const { weight, red, green, blue, rest } = plain.found;
      const costOf = (level, channel) =>
        level * (weight * level - 2 * [red, green, blue][channel]) +
        price * stepsBetween(unpackRgb(pen)[channel], level) +
        costToGo[level];
      const least = [0, 1, 2].reduce(
        (sum, channel) => sum + Math.min(...LEVELS.map((level) => costOf(level, channel))),
        rest,
      );
      const margin = 100 * (weight + 1);
      expect(Math.abs(kernel.tryStroke(...line, pen, 0, Infinity) - least)).toBeLessThan(margin);
      const chosen = unpackRgb(kernel.chosenColour()).reduce(
        (sum, level, channel) => sum + costOf(level, channel),
        rest,
      );
      expect(chosen - least).toBeLessThan(margin / 10);
    }
  });
});

test('lifting a stroke off shows what was painted under it meanwhile', () => {
  kernel.open(SIDE, SIDE, 100, 1);
  kernel.setPixel(3, 3, 0x000000, 0x0a0000);
  const start = kernel.journalEnd();
  kernel.paintAbove(0, 0, 9, 9, 0x001400, false);
  kernel.paint(0, 0, 9, 9, 0x00001e, false);
  expect(errorOfAll()).toBe(20 ** 2);
  kernel.undoAbove(start);
  expect(errorOfAll()).toBe(30 ** 2);
});
