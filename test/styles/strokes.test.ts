import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { searchFigure } from '../../bench/figure/search.js';
import { inkOf, mean, verdictOn } from '../../bench/figure/verdict.js';
import { readTarget } from '../../src/formats/read-target.js';
import { InkOverlap } from '../../src/fitness/ink-overlap.js';
import { readDrawing } from '../../src/image/clean-drawing.js';
import { readLineArt } from '../../src/image/line-art.js';
import { countSteps } from '../../src/language/steps.js';
import { rasterise } from '../../src/render/pixels.js';
import { evolve } from '../../src/run/session/evolve.js';
import { Likeness } from '../../src/styles/figure/likeness.js';
import { costOf, SectionBreeder } from '../../src/styles/figure/strokes/evolve-section.js';
import { placedOf, termsOf, traceStrokes, traceWithin, USUAL } from '../../src/styles/figure/strokes/tracing.js';
import { packagePath } from '../../src/support/package.js';
import { Random } from '../../src/support/random.js';
import { scratchFolder } from '../support/cli.js';
import { rosette, targetOf } from '../support/drawings.js';

const TORTOISE = packagePath('fitness/targets/tortoise.png');
const NO_LIMITS = { maxNodes: Infinity, maxSteps: Infinity, maxDepth: Infinity };
const WAVES = '<path d="M15 60q20 -70 45 -10t50 0t35 20t40 -40M20 150c40 -90 60 80 95 0s80 -20 60 35"/>';

async function traced(shapes: string, style = {}) {
  const art = readLineArt(await readDrawing(await targetOf(shapes, style)), 'drawing');
  const tracing = traceStrokes(art, USUAL, new Random('route'));
  const likeness = new Likeness(art);
  const linesOf = (one = tracing, limits = NO_LIMITS) => likeness.linesOf(placedOf(art, one, limits));
  return { art, tracing, linesOf, match: likeness.match };
}

describe('tracing', () => {
  test('goes straight through a crossing', async () => {
    const { art } = await traced('<path d="M20 30L180 170M30 160L170 50"/>');
    const spans = art.strokes.map(({ points }) => Math.abs(points[0] - points[points.length - 2]));
    expect(spans.sort()).toEqual([expect.closeTo(140, -1), expect.closeTo(160, -1)]);
  });

  test('keeps dots', async () => {
    const { art, match, linesOf } = await traced('<circle cx="100" cy="100" r="80"/><path d="M70 80h.1M130 80h.1"/>');
    expect(art.strokes).toHaveLength(3);
    match.compare(linesOf());
    expect([70, 100, 130].map((x) => match.colourNear(x, 80))).toEqual([0, undefined, 0]);
  });

  test('uses the finer pen, and leaves no paper between the passes over a thick line', async () => {
    const { art, linesOf } = await traced(
      '<path d="M20 30H180" stroke-width="14"/><circle cx="100" cy="125" r="65"/>',
      { width: 1 },
    );
    expect(art.penWidth).toBeLessThan(1.3);
    const canvas = { width: 200, height: 200, background: '#ffffff', frame: art.box, lineWidth: art.penWidth };
    const { data } = await rasterise(linesOf(), canvas);
    const inside = data.filter(
      (_, at) => at % 4 === 0 && Math.abs(at / 800 - 30) < 5 && Math.abs((at % 800) - 400) < 300,
    );
    expect(mean([...inside])).toBeLessThan(25);
  });

  test('does not zigzag where a bold line is a little wider than the pen', async () => {
    const { art } = await traced('<path d="M20 40H180M20 80H180"/><path d="M20 140H180" stroke-width="9.6"/>', {
      width: 8,
    });
    const [{ points }] = art.strokes.filter(({ points: [, y] }) => y > 120);
    const heights = points.filter((_, at) => at % 2 === 1).slice(8, -8);
    expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(0.5);
  });

  test('does not let rounding build up over many lifts of the pen', async () => {
    const { match, linesOf } = await traced(rosette(47, '<path d="M100 8l3 12M100 32l-2 9"/>'), { width: 1 });
    const { precision, recall } = match.compare(linesOf());
    expect(Math.min(precision, recall)).toBeGreaterThan(0.99);
  });

  test.each([{ maxNodes: 70 }, { maxSteps: 120 }])('keeps to %j by leaving out the short lines', async (limit) => {
    const ticks = rosette(23, '<path d="M100 45l2 9"/>');
    const { art, match, linesOf } = await traced(`<path d="M12 20L185 12L170 188L20 175"/>${ticks}`, { width: 1.5 });
    const limits = { ...NO_LIMITS, ...limit };
    const tracing = traceWithin(art, limits, new Random('route'));
    const { program } = placedOf(art, tracing, limits);
    expect(program.length).toBeLessThanOrEqual(limits.maxNodes);
    expect(countSteps(program)).toBeLessThanOrEqual(limits.maxSteps);
    expect(tracing.route.length).toBeLessThan(art.strokes.length);
    expect(match.compare(linesOf(tracing, limits)).precision).toBeGreaterThan(0.95);
    expect(match.colourNear(177.5, 100)).toBe(0);
  });
});

test('a sweep of evolution shortens a tracing, keeps it on the lines, and repeats with its seed', async () => {
  const { art, tracing, match, linesOf } = await traced(WAVES, { width: 1.5 });
  const terms = termsOf(art, tracing);
  const [parent] = structuredClone(tracing.sections);
  const sweep = () => new SectionBreeder(terms).sweep(tracing.sections[0], new Random('sweep'));
  const evolved = { ...tracing, sections: [await sweep()] };
  expect(tracing.sections).toEqual([parent]);
  expect([await sweep()]).toEqual(evolved.sections);
  expect(costOf(terms, evolved.sections[0])).toBeLessThan(costOf(terms, parent));
  const [before, after] = [tracing, evolved].map((one) => placedOf(art, one, NO_LIMITS).program.length);
  expect(after).toBeLessThan(0.9 * before);
  expect(match.compare(linesOf(evolved))).toMatchObject({ precision: 1, recall: 1 });
});

test('ink over a small hole is counted, though the overlap hardly changes', async () => {
  const { art, linesOf } = await traced('<path d="M20 40H180M20 160H180"/><circle cx="100" cy="100" r="9"/>', {
    width: 12,
  });
  const overlap = new InkOverlap(art, true);
  const filledAt = (lineWidth: number) => (overlap.of(linesOf(), lineWidth), Math.round(overlap.filledHoles));
  expect([filledAt(12), filledAt(22)]).toEqual([0, 1]);
});

test('a colouring page is drawn faithfully, and two generations take a sixth off its tracing', async () => {
  const target = await readTarget(TORTOISE);
  const { winner, fidelity } = await searchFigure(target, { generations: 2 });
  const { precision, recall, nodes } = verdictOn(winner, await inkOf(target));
  expect(Math.min(precision, recall)).toBeGreaterThan(0.98);
  expect(fidelity?.tracedNodes).toBeLessThan(1650);
  expect(nodes).toBeLessThan((5 / 6) * (fidelity?.tracedNodes ?? 0));
});

test('a limit that loses lines is kept, and the run and its report say what to try', async () => {
  const [out, warnings] = [join(scratchFolder(), 'run'), [] as string[]];
  const options = { target: TORTOISE, out, seed: '1', maxNodes: 300, generations: 1, workers: 1 };
  const { best } = await evolve({ ...options, warn: (warning) => warnings.push(warning) });
  expect(best.nodes).toBeLessThanOrEqual(300);
  expect(best.precision).toBeGreaterThan(0.95);
  expect(best.recall).toBeLessThan(0.8);
  expect(best.distance).toBeGreaterThan(0.002);
  expect(warnings).toEqual([expect.stringMatching(/line is missing; try it without --max-nodes$/)]);
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  for (const part of [warnings[0], 'Distance between the lines', 'Missing line in blue'])
    expect(report).toContain(part);
});
