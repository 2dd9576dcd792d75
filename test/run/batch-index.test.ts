import { expect, test } from 'vitest';
import { batchIndex } from '../../src/run/output/report/batch-index.js';

test('a run that was interrupted before it was drawn shows no score and no picture', () => {
  const result = { stopped: 'interrupted', best: { nodes: 900_000, steps: 810_000 } };
  const page = batchIndex('in', [{ file: 'a.png', run: 'a', result }]);
  expect(page).toContain('Not done yet');
  expect(page).not.toMatch(/mismatch|<img/);
});
