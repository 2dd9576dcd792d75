import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { evolve, InputError, parseTurtle, readTurtle, scoreTurtles } from '../../src/index.js';
import { scratchFolder } from '../support/cli.js';
import { resultIn, smallRun, winnerIn, workplace, writeFitness } from '../support/runs.js';

describe.each(['figure', 'paint', 'pen', 'looks'] as const)('a run of style %s', (style) => {
  test('has one winner for any number of workers, and across an interruption', async () => {
    const folder = await workplace();
    // A pen drawing this small has nothing more to gain after three, and stops by itself.
    const [generations, stopped] = style === 'pen' ? [3, 'finished'] : [4, 'generations'];
    const unbroken = await evolve(smallRun(style, folder, 'one', { generations }));
    expect(unbroken).toMatchObject({ formatVersion: 1, style, seed: '5', generations, stopped });
    expect(resultIn(folder, 'one')).toEqual(unbroken);

    await evolve(smallRun(style, folder, 'many', { generations: 1, workers: 2 }));
    const stop = new AbortController();
    const out = join(folder, 'many');
    const cut = await evolve({
      out,
      resume: true,
      generations,
      workers: 3,
      signal: stop.signal,
      onProgress: () => stop.abort(),
    });
    expect(cut.stopped).toBe('interrupted');
    rmSync(join(folder, 'drawing.png'));
    rmSync(join(folder, 'scene.png'));
    const resumed = await evolve({ out, resume: true, workers: 1 });
    expect(winnerIn(out)).toBe(winnerIn(folder, 'one'));
    expect([resumed.evaluations, resumed.best]).toEqual([unbroken.evaluations, unbroken.best]);
  });
});

test.each(['figure', 'paint'] as const)('the folder of a %s holds what its result says', async (style) => {
  const folder = await workplace();
  const progress = [];
  const options = smallRun(style, folder, 'run', {
    generations: 3,
    onProgress: (step) => progress.push(step.generation),
  });
  const { best, blank, canvas, front } = await evolve(options);
  expect(progress.at(-1)).toBe(3);
  expect(best.psnr).toBeGreaterThan(blank.psnr);
  const turtle = await readTurtle(join(options.out, 'best.turtle'));
  expect(turtle).toMatchObject({ canvas, program: (await readTurtle(join(options.out, 'best.tcode'))).program });
  const [scored] = await scoreTurtles([turtle], options.target);
  expect(scored).toMatchObject({ mismatch: best.mismatch, psnr: best.psnr, blank });
  for (const picture of ['best.png', 'best.svg', 'diff.png']) {
    expect(await sharp(join(options.out, picture)).metadata()).toMatchObject({
      width: canvas.width,
      height: canvas.height,
    });
  }
  for (const { file, nodes } of front) expect((await readTurtle(join(options.out, file))).program).toHaveLength(nodes);
  expect(front.length > 0).toBe(style === 'figure');
});

test('the report stands alone, and keeps names as text', async () => {
  const folder = await workplace();
  const target = join(folder, '<b>a&b]]>.png');
  cpSync(join(folder, 'drawing.png'), target);
  await evolve(smallRun('figure', folder, 'run', { target, seed: '<i>', generations: 2 }));
  for (const file of ['report.html', 'best.svg', 'best.turtle']) {
    const text = readFileSync(join(folder, 'run', file), 'utf8');
    expect(text).toContain('&lt;b&gt;a&amp;b]]&gt;');
    expect(text).not.toMatch(/<b>|<i>|<script|src="(?!data:)/);
  }
});

test('a folder that holds a run is replaced only by force, and only by a command that works', async () => {
  const folder = await workplace();
  const options = smallRun('paint', folder, 'run', { generations: 1 });
  await evolve(options);
  writeFileSync(join(options.out, 'notes.txt'), 'mine');
  const refusal = (more) => expect(evolve({ ...options, ...more })).rejects;
  await refusal({}).toThrow('add --resume to go on with it, --force to replace it');
  await refusal({ force: true, target: join(folder, 'none.png') }).toThrow('no such file');
  await refusal({ force: true, target: join(options.out, 'best.png') }).toThrow('is the input');
  writeFileSync(join(folder, 'three.mjs'), 'export default 3');
  await refusal({ force: true, target: undefined, fitness: join(folder, 'three.mjs') }).toThrow('three.mjs');
  await refusal({ force: true, resume: true }).toThrow('give only one');
  await refusal({ resume: true, seed: '6', size: 32 }).toThrow('--seed is 6, but was 5; --size is 32, but was 48');
  await refusal({ resume: true, target: join(folder, 'drawing.png') }).toThrow(
    'is not the image that it was started with',
  );
  expect(resultIn(options.out).style).toBe('paint');
  await evolve(smallRun('looks', folder, 'run', { generations: 1, force: true }));
  expect(resultIn(options.out).style).toBe('looks');
  expect(readdirSync(options.out)).toContain('notes.txt');
  expect(readdirSync(options.out)).not.toContain('diff.png');
});

test('a damaged checkpoint falls back on the one before, which never replaces a later result', async () => {
  const folder = await workplace();
  const { out } = smallRun('paint', folder, 'run');
  await evolve(smallRun('paint', folder, 'run', { generations: 1 }));
  // Left to itself, the earlier checkpoint depends on the clock.
  const first = readFileSync(join(out, 'checkpoint.bin'));
  await evolve({ out, resume: true, generations: 3, workers: 1 });
  writeFileSync(join(out, 'checkpoint.earlier.bin'), first);
  const winner = winnerIn(out);
  const damage = (name) => writeFileSync(join(out, name), readFileSync(join(out, name)).subarray(0, -9));
  damage('checkpoint.bin');
  const warnings = [];
  await evolve({ out, resume: true, generations: 1, workers: 1, warn: (message) => warnings.push(message) });
  expect(warnings.join()).toMatch(
    /checkpoint.bin is damaged: going on from the checkpoint before it.*keeps its result/,
  );
  expect(resultIn(out).generations).toBe(3);
  await evolve({ out, resume: true, generations: 3, workers: 1 });
  expect(winnerIn(out)).toBe(winner);

  damage('checkpoint.bin');
  damage('checkpoint.earlier.bin');
  await expect(evolve({ out, resume: true, workers: 1 })).rejects.toThrow('every checkpoint');
  writeFileSync(join(out, 'checkpoint.bin'), `evoturtle checkpoint 99 ${'0'.repeat(64)}\n`);
  await expect(evolve({ out, resume: true, workers: 1 })).rejects.toThrow('from a newer evoturtle');
});

test('a worker that dies is replaced, and its work is done again', async () => {
  const folder = await workplace();
  const mark = JSON.stringify(join(folder, 'died'));
  const fitness = writeFitness(
    folder,
    `if (++calls === 20 && !fs.existsSync(${mark})) fs.writeFileSync(${mark}, ''), process.exit(9)`,
  );
  const warnings = [];
  await evolve(
    smallRun('looks', folder, 'hurt', { fitness, generations: 3, warn: (message) => warnings.push(message) }),
  );
  await evolve(smallRun('looks', folder, 'whole', { fitness, generations: 3 }));
  expect(warnings).toEqual([expect.stringContaining('a worker died')]);
  expect(winnerIn(folder, 'hurt')).toBe(winnerIn(folder, 'whole'));
});

test.each([
  ['throws', 'throw new Error("no ink")', 'failed: no ink'],
  ['returns NaN', 'return NaN', 'returned NaN'],
])('a fitness module that %s stops the run, which goes on once it is mended', async (_, fault, message) => {
  const folder = await workplace();
  const fitness = writeFitness(folder, `if (++calls > 60) ${fault}`);
  const options = smallRun('figure', folder, 'run', { fitness, generations: 9 });
  const error = await evolve(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`own.mjs ${message}.*the run is saved`));
  writeFitness(folder, '');
  const starts = [];
  const { generations } = await evolve({ ...options, resume: true, onStart: (start) => starts.push(start.generation) });
  expect([starts[0] > 0, generations]).toEqual([true, 9]);
});

test('a folder that cannot be written is found before the target is read', async () => {
  const folder = await workplace();
  const options = smallRun('figure', folder, 'drawing.png/run', { target: 'none.png' });
  await expect(evolve(options)).rejects.toThrow(/cannot write to .*: part of the path is a file/);
});

test('a result that cannot be written leaves the checkpoint and the last result whole', async () => {
  const folder = await workplace();
  const options = smallRun('paint', folder, 'run', { generations: 1 });
  await evolve(options);
  rmSync(join(options.out, 'best.png'));
  mkdirSync(join(options.out, 'best.png'));
  await expect(evolve({ ...options, resume: true, generations: 2 })).rejects.toThrow(/cannot write .*best.png/);
  expect(resultIn(options.out).generations).toBe(1);
});

test.each(['auto', 'figure', 'paint'])('a blank image is refused in style %s, and leaves no folder', async (style) => {
  const folder = scratchFolder();
  const [target, out] = [join(folder, 'white.png'), join(folder, 'run')];
  await sharp({ create: { width: 30, height: 20, channels: 3, background: 'white' } }).toFile(target);
  await expect(evolve({ target, out, style, workers: 1 })).rejects.toThrow('blank');
  expect(existsSync(out)).toBe(false);
});

test('an interrupted run that is slow to draw writes its program, and leaves no picture of an earlier one', async () => {
  const folder = scratchFolder();
  const out = join(folder, 'run');
  await evolve(smallRun('looks', folder, 'run', { size: 1700, generations: 1 }));
  const [stop, warnings] = [new AbortController(), []];
  const hooks = { signal: stop.signal, onProgress: () => stop.abort(), warn: (text) => warnings.push(text) };
  const { best } = await evolve({ out, resume: true, generations: 50, workers: 1, ...hooks });
  expect(warnings).toEqual([expect.stringContaining('too long to draw')]);
  expect(readdirSync(out).filter((name) => /png|svg|html/.test(name))).toEqual([]);
  for (const file of ['best.tcode', 'best.turtle']) {
    expect((await readTurtle(join(out, file))).program).toHaveLength(best.nodes);
  }
});

test('an interruption after the search has ended does not wait for slow pictures either', async () => {
  const folder = scratchFolder();
  const stop = new AbortController();
  const slow = smallRun('looks', folder, 'run', { size: 1700, generations: 9 });
  await evolve({ ...slow, signal: stop.signal, onProgress: () => stop.abort() });
  // With no time for a generation, the run warns between its search and its drawing.
  const late = new AbortController();
  const hooks = { signal: late.signal, warn: () => late.abort() };
  const { stopped } = await evolve({ out: slow.out, resume: true, time: 0.001, workers: 1, ...hooks });
  expect([stopped, existsSync(join(slow.out, 'best.png'))]).toEqual(['interrupted', false]);
});

test.each(['figure', 'looks'] as const)('a %s run says when it leaves an ancestor out', async (style) => {
  const [folder, warnings] = [await workplace(), []];
  const from = ['(REPEAT_5 (FWD_1) (LEFT_90))', '(REPEAT_100 (REPEAT_100 (FWD_1) (LEFT_1)))'].map((text) =>
    parseTurtle(text),
  );
  await evolve(smallRun(style, folder, 'run', { from, generations: 1, warn: (text) => warnings.push(text) }));
  expect(warnings).toEqual([expect.stringContaining('left out ancestors (1 of 2)')]);
});

test('a run warns when its style, its ancestor or its time will make for a poor result', async () => {
  const [folder, warnings] = [await workplace(), []];
  const given = { generations: 1, warn: (text) => warnings.push(text) };
  const { front } = await evolve(
    smallRun('figure', folder, 'a', { ...given, style: 'figure', target: join(folder, 'scene.png') }),
  );
  expect(new Set(front.map(({ nodes }) => nodes)).size).toBe(front.length);
  const hairline = await readTurtle(join(folder, 'a/best.turtle'));
  await evolve(
    smallRun('paint', folder, 'b', {
      ...given,
      from: [{ program: parseTurtle('(FWD_1)').program, canvas: { ...hairline.canvas, lineWidth: 0.5 } }],
    }),
  );
  await evolve({ out: join(folder, 'b'), resume: true, time: 0.001, workers: 1, warn: given.warn });
  expect(warnings).toEqual([/line drawing/, /too thin/, /no room/].map((text) => expect.stringMatching(text)));
});

test('the first round of a figure, which no time limit cuts, is one generation', async () => {
  const { generations } = await evolve(smallRun('figure', await workplace(), 'run', { time: 0.001 }));
  expect(generations).toBe(1);
});
