/** No file of `src/` may import itself by way of others. Imports of types count too, which knip's check leaves out. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../src/support/package.js';

const STATIC_IMPORT = /^(?:import|export)\s[^;]*?'(\.\.?\/[^']+)\.js';/gm;

/** Every circle that a depth-first search closes. `sources` maps paths without their suffix to source text. */
function circlesIn(sources: Map<string, string>): string[] {
  const circles = [];
  const done = new Set();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    if (path.includes(file) || done.has(file)) return;
    for (const [, relative] of (sources.get(file) ?? '').matchAll(STATIC_IMPORT)) {
      visit(posix.join(posix.dirname(file), relative), [...path, file]);
    }
    done.add(file);
  };
  for (const file of sources.keys()) visit(file, []);
  return circles;
}

test('a circle is found, also through types, exports and imports of several lines', () => {
  const sources = {
    a: "import type { B } from './sub/b.js';",
    'sub/b': "import {\n  c,\n} from '../c.js';",
    c: "export { a } from './a.js';",
  };
  expect(circlesIn(new Map(Object.entries(sources)))).toEqual(['a -> sub/b -> c -> a']);
});

test('the source has no import circle', () => {
  const files = readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' }).filter((f) => /\.tsx?$/.test(f));
  const sources = new Map(
    files.map((file) => [
      file.replaceAll(sep, '/').replace(/\.tsx?$/, ''),
      readFileSync(packagePath(`src/${file}`), 'utf8'),
    ]),
  );
  expect(sources.size).toBeGreaterThan(100);
  expect(circlesIn(sources)).toEqual([]);
});
