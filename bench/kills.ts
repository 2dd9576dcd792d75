/** Kills runs of every style at random moments, and checks each resumed result: npx tsx bench/kills.ts [KILLS] */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { cp, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { evolve, type EvolveOptions } from '../src/index.js';
import { RUN_FILES } from '../src/run/storage/folder.js';
import { SETTINGS_SCHEMA } from '../src/styles/settings.js';
import { messageOf } from '../src/support/errors.js';
import { packagePath } from '../src/support/package.js';
import { Random } from '../src/support/random.js';
import { CLI, inScratch } from './support/process.js';
import { printTable } from './support/table.js';

type Options = Omit<EvolveOptions, 'out'>;

const GENERATIONS = 6;
/** The runs are too short for a timed checkpoint, so some start from one that an earlier command left. */
const STARTS = [0, 2, 4];
const COMPARED = [RUN_FILES.tcode, RUN_FILES.svg, RUN_FILES.png, RUN_FILES.stats];

const image = (name: string): string => packagePath(`test/run/recorded/${name}`);
const PICTURE: Options = { target: image('scene.png'), maxSteps: 1500 };
const RUNS: Record<string, Options> = {
  figure: { target: image('rosette.png'), population: 16, islands: 2, without: ['early-stop'] },
  looks: { population: 8, islands: 2 },
  map: { map: ['symmetry', 'hue'], population: 8, islands: 2 },
};

/** Runs the command, and kills it this long after it first touches its folder. Gives how long it ran from then. */
async function runUntil(options: Options, out: string, delay?: number): Promise<{ ms: number; wasKilled: boolean }> {
  const { target, ...settings } = options;
  const flags = Object.entries({ ...settings, out, resume: true }).map(([key, value]) => `--${key}=${String(value)}`);
  await mkdir(out, { recursive: true });
  const child = spawn(process.execPath, [CLI, 'evolve', ...(target ? [target] : []), ...flags], { stdio: 'ignore' });
  let startedAt = 0;
  const watcher = watch(out).once('change', () => {
    startedAt = performance.now();
    if (delay !== undefined) setTimeout(() => child.kill('SIGKILL'), delay).unref();
  });
  const [status, signal] = await once(child, 'exit');
  watcher.close();
  if (signal === null && status !== 0) throw new Error(`evolve ${flags.join(' ')} failed`);
  return { ms: performance.now() - startedAt, wasKilled: signal !== null };
}

/** All that must be the same: the winner, the effort, and which files there are. */
async function contentsOf(out: string): Promise<string> {
  const files = await Promise.all(COMPARED.map((name) => readFile(join(out, name), 'base64')));
  const { evaluations } = JSON.parse(await readFile(join(out, RUN_FILES.result), 'utf8'));
  return JSON.stringify([files, evaluations, (await readdir(out, { recursive: true })).sort()]);
}

async function countSurvivors(options: Options, kills: number, folder: string, random: Random): Promise<number> {
  const out = join(folder, 'run');
  const reset = async (start: number): Promise<void> => {
    await rm(out, { recursive: true, force: true });
    if (start > 0) await cp(join(folder, `from-${start}`), out, { recursive: true });
  };
  const durations: number[] = [];
  let unbroken: string | undefined;
  for (const start of STARTS) {
    if (start > 0) await evolve({ ...options, generations: start, out: join(folder, `from-${start}`) });
    await reset(start);
    durations.push((await runUntil(options, out)).ms);
    unbroken ??= await contentsOf(out);
  }
  let survivors = 0;
  for (let done = 0; done < kills;) {
    const choice = random.below(STARTS.length);
    const delay = random.next() * durations[choice];
    await reset(STARTS[choice]);
    if (!(await runUntil(options, out, delay)).wasKilled) continue;
    done++;
    const fault = await evolve({ ...options, out, resume: true })
      .then(async () => ((await contentsOf(out)) === unbroken ? undefined : 'the result differs'))
      .catch(messageOf);
    if (fault === undefined) survivors++;
    else console.error(`${options.style} from generation ${STARTS[choice]}, after ${delay.toFixed(0)} ms: ${fault}`);
  }
  return survivors;
}

const styles = SETTINGS_SCHEMA.shape.style.options.filter((style) => style !== 'auto');
const kills = Math.ceil(Number(process.argv[2] ?? 100) / styles.length);
const rows: (string | number)[][] = [];
for (const style of styles) {
  const options = { ...(RUNS[style] ?? PICTURE), style, seed: 'kills', size: 64, generations: GENERATIONS, workers: 1 };
  const survivors = await inScratch((folder) => countSurvivors(options, kills, folder, new Random(style)));
  rows.push([style, kills, survivors]);
  if (survivors < kills) process.exitCode = 1;
}
printTable(['Style', 'Kills', 'Resumed to the same bytes'], rows);
