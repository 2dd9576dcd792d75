/** Two workers against one, on whole commands that do exactly the same work. */
import { inScratch, timeEvolve } from './support/process.js';
import { workloads } from './support/targets.js';

/** Starting, compiling and writing the results do not halve, so a shorter run gains less. */
const SECONDS_FOR_TWO = 20;

export function compareWorkers(): Promise<string[][]> {
  return inScratch(async (folder) => {
    const rows: string[][] = [];
    for (const [style, words] of Object.entries(await workloads(folder))) {
      const two = await timeEvolve([...words, '--workers=2', `--time=${SECONDS_FOR_TWO}`]);
      const sameWork = [...words, '--workers=1', `--generations=${two.result.generations}`];
      const one = await timeEvolve(sameWork);
      const times = [two, one].map(({ seconds }) => `${seconds.toFixed(1)} s`);
      rows.push([`Two workers against one, ${style}`, ...times, (one.seconds / two.seconds).toFixed(2)]);
      // Two commands share nothing, so this is what the machine's second core is worth.
      const pair = await Promise.all([timeEvolve(sameWork), timeEvolve(sameWork)]);
      const [together, inTurn] = [(pair[0].seconds + pair[1].seconds) / 2, 2 * one.seconds];
      const pairTimes = [together, inTurn].map((seconds) => `${seconds.toFixed(1)} s`);
      rows.push(['Two such commands at once, against in turn', ...pairTimes, (inTurn / together).toFixed(2)]);
    }
    return rows;
  });
}
