import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutFamily } from '../../src/studio/page/turtle/family-layout.js';

test('in a family tree every parent stands behind its children, and no two turtles share a place', () => {
  // Each turtle after the first is a parent of one or two of those before it.
  const families = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 20 }).map((links) => {
    const relatives = [0, ...links].map((_, at) => ({ id: String(at), parents: [] as string[] }));
    links.forEach((children, at) =>
      children.forEach((child) => relatives[child % (at + 1)].parents.push(String(at + 1))),
    );
    return relatives;
  });
  const property = fc.property(families, (relatives) => {
    const positions = layOutFamily(relatives);
    for (const { id, parents } of relatives) {
      for (const parent of parents) expect(positions.get(parent)!.layer).toBeGreaterThan(positions.get(id)!.layer);
    }
    expect(new Set([...positions.values()].map(({ layer, row }) => `${layer} ${row}`)).size).toBe(relatives.length);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('turtles that name each other as parents are still placed', () => {
  expect(
    layOutFamily([
      { id: 'a', parents: ['b'] },
      { id: 'b', parents: ['a', 'c'] },
      { id: 'c', parents: ['b'] },
    ]).size,
  ).toBe(3);
});
