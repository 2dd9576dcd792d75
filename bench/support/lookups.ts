/**
 * Counts the evaluations of a run that were only looked up. No result file says so, and an earlier build cannot be
 * taught to, so the run is repeated with V8 counting the hits of its `ErrorCache`.
 */
import { readdir, readFile } from 'node:fs/promises';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inScratch, timeEvolve } from './process.js';

/** The branch of `ErrorCache.get` that is taken when a program is known. */
const HIT = 'this.errors[slot] :';

async function lookupsIn({ url, functions }: Profiler.ScriptCoverage): Promise<number | undefined> {
  if (!url.startsWith('file:') || url.includes('/node_modules/')) return undefined;
  const at = (await readFile(fileURLToPath(url), 'utf8')).indexOf(HIT);
  if (at < 0) return undefined;
  // On a tangle the islands may never work, and then nothing is looked up.
  if (!functions.some(({ functionName }) => functionName === 'slotOf')) return 0;
  // Ranges come from the outside in, so the last one that holds the branch has its count.
  return functions
    .flatMap(({ ranges }) => ranges)
    .findLast(({ startOffset, endOffset }) => startOffset <= at && at < endOffset)?.count;
}

/** The words must fix the generations and ask for one worker, since each worker has a cache of its own. */
export function countLookups(words: readonly string[], cli: string): Promise<number> {
  return inScratch(async (folder) => {
    await timeEvolve(words, { cli, environment: { NODE_V8_COVERAGE: folder } });
    const counts: number[] = [];
    for (const file of await readdir(folder)) {
      const { result } = JSON.parse(await readFile(join(folder, file), 'utf8')) as {
        result: Profiler.ScriptCoverage[];
      };
      for (const count of await Promise.all(result.map(lookupsIn))) if (count !== undefined) counts.push(count);
    }
    if (counts.length === 0) throw new Error(`found no ErrorCache in ${cli}`);
    return counts.reduce((sum, count) => sum + count);
  });
}
