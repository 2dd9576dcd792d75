/** `evolve`: starts or resumes a run or a batch, and reports on it. */
import { Console } from 'node:console';
import { join } from 'node:path';
import type { Executor } from '../../run/executors/executor.js';
import { withExecutor } from '../../run/executors/open-executor.js';
import { checkOptions, type EvolveOptions, type RunStart } from '../../run/options.js';
import { type BatchRequest, isBatch } from '../../run/session/batch-plan.js';
import { evolveBatch } from '../../run/session/batch.js';
import { evolveOn } from '../../run/session/evolve.js';
import { BATCH_FILES, RUN_FILES } from '../../run/storage/folder.js';
import { type BatchEntry, percent, type RunResult } from '../../run/storage/result.js';
import { InputError } from '../../support/errors.js';
import { flagWith } from '../../support/shell.js';
import { STANDARD_STREAM } from '../../support/standard-streams.js';
import { counted, withCommas } from '../../support/text.js';
import { defineCommand, EXIT } from '../command.js';
import { JSON_FLAG, LIBRARY_FLAG } from '../flags.js';
import { onInterrupt } from '../interrupt.js';
import { oneLine, print, printJson, tell, warn } from '../output.js';
import { ProgressLine } from '../progress.js';
import { readSettings, settingsFlags } from '../settings-flags.js';
import { tuneCompiler } from '../tune-compiler.js';

/** `--time` counts from the start of the process, where `performance.now()` is 0. */
const PROCESS_START = 0;

const RUN_FLAGS = ['out', 'style', 'seed', 'time', 'generations', 'workers', 'config', 'resume', 'force', 'redis'];
const PICTURE_FLAGS = ['size', 'line-width', 'background', 'max-steps', 'max-nodes'];
const POOL_FLAGS = ['from', 'keep', 'library'];

function describeWinner({ best: { nodes, steps, mismatch, psnr, precision, recall }, blank }: RunResult): string {
  const lines = precision === undefined || recall === undefined ? '' : `, precision ${precision}, recall ${recall}`;
  const size = `${counted(nodes, 'node')}, ${counted(steps, 'step')}${lines}`;
  if (!blank || mismatch === undefined) return size;
  return `${size}, mismatch ${percent(mismatch)}, PSNR ${psnr} dB (blank: ${percent(blank.mismatch)}, ${blank.psnr} dB)`;
}

function describeFiles({ tidy }: RunResult, out: string): string {
  const { report, tcode, tidyTcode, tidyTurtle, tidyPng } = RUN_FILES;
  const usual = `Look at ${join(out, report)}; the program is ${join(out, tcode)}`;
  if (!tidy) return usual;
  const size = counted(tidy.nodes, 'node');
  return `${usual}; a tidy figure of ${size} is ${join(out, tidyTcode)}, with ${tidyTurtle} and ${tidyPng}`;
}

function announce({ style, seed, generation }: RunStart, { target, style: asked = 'auto' }: EvolveOptions): void {
  // Only its own flags ask for the pen style.
  const chosen = asked === 'auto' && target !== undefined && style !== 'pen' ? ' (chosen from the target)' : '';
  if (generation > 0) tell(`Resuming at generation ${withCommas(generation)}: style ${style}, seed ${seed}`);
  else tell(`Style ${style}${chosen}, seed ${seed}`);
}

async function runOne(executor: Executor, options: EvolveOptions, line: ProgressLine, json: boolean): Promise<number> {
  const result = await evolveOn(executor, options, PROCESS_START, (pool, newTurtles) => {
    line.erase();
    tell(`Kept ${counted(newTurtles, 'new turtle')} in ${pool}`);
  });
  line.erase();
  const { generations, evaluations, seconds } = result;
  if (json) printJson(result);
  const say = json ? tell : (text: string): void => print(oneLine(text));
  const work = evaluations > 0 ? counted(evaluations, 'evaluation') : 'only the first tracing';
  say(`${counted(generations, 'generation')}, ${work}, ${seconds.toFixed(1)} s`);
  const { map } = result;
  if (map) say(`Filled ${map.cells.length} of ${map.columns.labels.length * map.rows.labels.length} niches`);
  say(`Winner: ${describeWinner(result)}`);
  say(describeFiles(result, options.out));
  return EXIT.done;
}

async function runAll(executor: Executor, options: BatchRequest, line: ProgressLine, json: boolean): Promise<number> {
  const say = json ? tell : (text: string): void => print(oneLine(text));
  const onEntry = ({ file, result, error }: BatchEntry, wasDone: boolean): void => {
    line.erase();
    if (error !== undefined) tell(`${file} was skipped: ${error}`);
    else if (result) say(`${file}: ${wasDone ? 'done before' : result.style}, ${describeWinner(result)}`);
  };
  // Runs that go on side by side cannot share one line.
  const onProgress = options.redis === undefined ? options.onProgress : undefined;
  const entries = await evolveBatch(executor, { ...options, onEntry, onProgress }, PROCESS_START);
  if (json) printJson(entries);
  say(`Look at ${join(options.out, BATCH_FILES.index)}`);
  return entries.some(({ error }) => error !== undefined) ? EXIT.badInput : EXIT.done;
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('target', { type: 'string', array: true, describe: 'an image; several, or a folder, are a batch' })
      .options({
        out: { type: 'string', demandOption: true, requiresArg: true, describe: 'the run’s folder' },
        config: { type: 'string', requiresArg: true, describe: 'a JSON file of settings; flags override it' },
        from: { type: 'string', array: true, requiresArg: true, describe: 'files and pools to start from' },
        keep: { type: 'string', requiresArg: true, describe: 'the gene pool that receives the winners' },
        resume: { type: 'boolean', describe: 'go on from the folder’s checkpoint' },
        force: { type: 'boolean', describe: 'replace the run that the folder holds' },
        redis: { type: 'string', requiresArg: true, describe: 'the URL of a Redis server with workers' },
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .group(RUN_FLAGS, 'The run:')
      .group(PICTURE_FLAGS, 'The picture:')
      .group(POOL_FLAGS, 'Pools:')
      .options(settingsFlags() as Record<never, never>)
      .example('$0 evolve star.png --out star', 'Find the program behind a drawing')
      .example('$0 evolve photo.jpg --out photo', 'Paint a photograph')
      .example('$0 evolve *.png --out all', 'A run for each of several images')
      .example('$0 evolve --out pretty --keep mine', 'Evolve for looks, and keep the winners')
      .example('$0 evolve --map symmetry,hue --out map', 'Fill a grid with turtles of every kind')
      .example('$0 evolve --resume --out photo', 'Go on after an interruption'),

  async run(flags): Promise<number> {
    const { target: targets = [], out, from, keep, library, resume, force, redis, json = false } = flags;
    if (out === STANDARD_STREAM) throw new InputError('--out is the run’s folder, so it cannot be -');
    // As a path, an address would lose the form by which its password is hidden in messages.
    const address = targets.find((word) => /^\w\w+:\/\//.test(word));
    if (address)
      throw new InputError(`Unknown argument: ${address} (a target is a file, and a cluster follows --redis)`);
    const target = targets.at(0);
    tuneCompiler();
    // A fitness module is loaded here too, and what it prints must not get into the result.
    globalThis.console = new Console(process.stderr);
    const signal = onInterrupt();
    const line = new ProgressLine();
    const options: EvolveOptions = checkOptions({
      ...(await readSettings(flags, flags.config)),
      ...{ target, out, from, keep, library, resume, force, redis, signal },
      onStart: (start) => announce(start, options),
      onProgress: (progress) => line.show(progress),
      warn: (message) => {
        line.erase();
        warn(message);
      },
    });
    try {
      const batch = { ...options, targets: targets.length > 1 ? targets : undefined };
      const runner = (await isBatch(batch)) ? runAll : runOne;
      const status = await withExecutor(options, (executor) =>
        runner(executor, runner === runAll ? batch : options, line, json),
      );
      if (!signal.aborted) return status;
    } catch (error) {
      line.erase();
      if (!signal.aborted || error !== signal.reason) throw error;
    }
    tell(`Interrupted and saved. To go on: evoturtle evolve --resume ${flagWith('out', out)}`);
    return EXIT.interrupted;
  },
});
