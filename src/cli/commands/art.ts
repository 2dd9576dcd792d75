/** `art`: runs an ART program, on the terminal if there is one. */
import { setImmediate, setTimeout } from 'node:timers/promises';
import { readGrid, readPaletteFor } from '../../formats/art/files.js';
import { frameOf, printable, statusOf } from '../../formats/art/frame.js';
import { rowsOf } from '../../formats/art/grid.js';
import { ArtRunner } from '../../formats/art/runner.js';
import { defineCommand, EXIT } from '../command.js';
import { JSON_FLAG, numberFlag } from '../flags.js';
import { print, printJson, tell, warn } from '../output.js';

/** Many programs never end. */
const DEFAULT_TICKS = 10_000;
const DEFAULT_SPEED = 20;
/** How long we work before we look for Ctrl-C or draw a frame. */
const SLICE_MILLISECONDS = 30;

/** A second screen, with no cursor and no wrapping, which leaves the terminal as it was. */
const ENTER_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE_SCREEN = '\x1b[?7h\x1b[?25h\x1b[?1049l';
const HOME = '\x1b[H';
const CLEAR_LINE = '\x1b[2K';
const CLEAR_BELOW = '\x1b[J';

function runSlice(runner: ArtRunner, lastTick: number): void {
  const end = performance.now() + SLICE_MILLISECONDS;
  while (runner.brushCount > 0 && runner.ticks < lastTick && performance.now() < end) runner.tick();
}

async function runUnseen(runner: ArtRunner, lastTick: number, isOver: () => boolean): Promise<void> {
  while (!isOver()) {
    runSlice(runner, lastTick);
    await setImmediate();
  }
}

async function animate(runner: ArtRunner, lastTick: number, speed: number, isOver: () => boolean): Promise<void> {
  const { stdout } = process;
  const start = performance.now();
  let shownTick = -1;
  stdout.write(ENTER_SCREEN);
  try {
    while (!isOver()) {
      if (runner.ticks !== shownTick) {
        const lines = frameOf(runner, stdout.columns || 80, stdout.rows || 24);
        stdout.write(`${HOME}${lines.map((line) => CLEAR_LINE + line).join('\n')}${CLEAR_BELOW}`);
        shownTick = runner.ticks;
      }
      await setTimeout(SLICE_MILLISECONDS);
      runSlice(runner, Math.min(lastTick, Math.floor(((performance.now() - start) / 1000) * speed)));
    }
  } finally {
    stdout.write(LEAVE_SCREEN);
  }
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'a .art file' })
      .options({
        palette: {
          type: 'string',
          requiresArg: true,
          describe: 'what the tiles do',
          defaultDescription: 'NAME.palette beside NAME.art, or else ART’s own',
        },
        ticks: {
          ...numberFlag('ticks', 'stop after this many ticks', 0, 1_000_000_000),
          defaultDescription: String(DEFAULT_TICKS),
        },
        speed: {
          ...numberFlag('speed', 'ticks a second, on a terminal', 0.1, 100_000, false),
          defaultDescription: String(DEFAULT_SPEED),
        },
        ...JSON_FLAG,
      })
      .example('$0 art star.art', 'Watch the brushes ink a drawing')
      .example('$0 art star.art --ticks 10 --json', 'The grid after ten ticks'),

  async run({ file, palette, ticks, speed = DEFAULT_SPEED, json }): Promise<number> {
    const runner = new ArtRunner(await readGrid(file), await readPaletteFor(file, palette));
    if (runner.brushCount === 0) warn(`no tile of ${file} spawns a brush: is its palette missing?`);
    const lastTick = ticks ?? DEFAULT_TICKS;
    let isInterrupted = false;
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (isInterrupted = true));
    const isOver = (): boolean => isInterrupted || runner.brushCount === 0 || runner.ticks >= lastTick;
    const isWatched = process.stdout.isTTY && process.env.TERM !== 'dumb' && !json;
    await (isWatched ? animate(runner, lastTick, speed, isOver) : runUnseen(runner, lastTick, isOver));

    const grid = rowsOf(runner.grid);
    if (json) printJson({ ticks: runner.ticks, brushes: runner.brushCount, grid });
    else print(grid.map(printable).join('\n'));
    if (ticks === undefined && runner.brushCount > 0 && !isInterrupted) {
      warn(`stopped at ${statusOf(runner)} still moving; --ticks sets the limit`);
    } else if (!json) {
      tell(statusOf(runner));
    }
    return isInterrupted ? EXIT.interrupted : EXIT.done;
  },
});
