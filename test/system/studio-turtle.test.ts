import { parseProgram } from '../../src/language/parse.js';
import { drawProgram } from '../../src/turtle/interpreter.js';
import { INSTRUCTIONS } from '../../src/language/instructions.js';
import { accessibilityFaults } from './support/axe.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parseTurtle } from '../../src/formats/native.js';
import { printCompact } from '../../src/language/print.js';
import { button, chooseFile, confirm, downloadBy, eventually, inkOf, useBrowser } from './support/browser.js';

const openStudio = useBrowser();
const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))';

async function openSquare(canvas?: ReturnType<typeof plainCanvas>) {
  const studio = await openStudio();
  const { page, url, library } = studio;
  await library.create('shapes', { turtles: [{ ...parseTurtle(SQUARE), id: 'square', name: 'Square', canvas }] });
  await page.goto(`${url}#/library/shapes/square`);
  const editor = page.getByRole('textbox', { name: 'Program' });
  return {
    ...studio,
    editor,
    ink: () => inkOf(page.locator('.picture-panel canvas')),
    stored: async () => (await library.open('shapes')).entries[0].turtle,
    retype: async (code: string) => {
      await editor.press('ControlOrMeta+a');
      await page.keyboard.insertText(code);
    },
  };
}

test('a turtle is replayed, restyled, edited with help, saved and downloaded', async () => {
  const { page, editor, ink, stored, retype } = await openSquare();
  const whole = await ink();
  await page.getByLabel('Drawn').fill('0.5');
  await eventually(async () => (await ink()) / whole).toBeCloseTo(0.5, 1);
  await button(page, 'Replay the drawing').click();
  await eventually(ink).toBe(whole);
  await page.getByLabel('Line width').fill('3');
  await eventually(ink).toBeGreaterThan(2 * whole);

  await retype('(BLOCK\n (FWD_7))');
  await page.getByText('Line 2: FWD_7 is not an instruction: write (BLOCK (FWD_5) (FWD_2))').waitFor();
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe('FWD_7');
  expect(await button(page, 'Save').isDisabled()).toBe(true);

  await retype('(REPEAT_3 (FWD_100) )');
  await editor.press('ArrowLeft');
  await editor.pressSequentially('left_9');
  await page.getByRole('option', { name: 'turn 90° anticlockwise' }).click();
  await page.getByText('3 nodes · 6 steps').waitFor();
  expect(await page.locator('.is-turn').textContent()).toBe('LEFT_90');

  await page.getByLabel('Name').fill('Cup');
  await page.reload();
  await page.getByText('not saved').waitFor();
  expect((await stored()).name).toBe('Square');
  await button(page, 'Save').click();
  const notice = (await page.getByText('Saved Cup.').boundingBox())!;
  expect(notice.y + notice.height).toBeLessThanOrEqual((await page.locator('main').boundingBox())!.y);
  expect(await stored()).toMatchObject({ id: 'square', name: 'Cup', canvas: { lineWidth: 8 } });
  expect(printCompact((await stored()).program)).toBe('(REPEAT_3 (FWD_100) (LEFT_90))');
  expect(await page.getByText('not saved').count()).toBe(0);

  await button(page, 'Download').click();
  const png = await downloadBy(page, () => confirm(page, 'Download'));
  expect([png.name, await sharp(png.bytes).metadata()]).toMatchObject(['cup.png', { format: 'png', width: 1024 }]);
  await button(page, 'Download').click();
  await page.getByLabel('Format').selectOption('turtle');
  const file = await downloadBy(page, () => confirm(page, 'Download'));
  expect(parseTurtle(file.bytes.toString())).toEqual(await stored());
});

test('a runaway program leaves the page alive, and a replacement from a file is undone or kept', async () => {
  const { page, folder, library, editor, retype } = await openSquare();
  await retype(`${'(REPEAT_100 '.repeat(5)}(FWD_1)${')'.repeat(5)}`);
  await page.getByText('would run 10,000,000,000 steps').waitFor();
  // Within the limit, but millions of long lines that never close.
  await retype(
    '(REPEAT_100 (REPEAT_100 (REPEAT_100 (FWD_100) (RIGHT_90) (RIGHT_45) (FWD_50) (RED_1))) (FWD_1) (LEFT_1))',
  );
  await page.locator('.picture-panel canvas[aria-busy=true]').waitFor();
  await retype('(FWD_5)');
  await page.getByText('1 node · 1 step').waitFor();

  writeFileSync(join(folder, 'hook.tcode'), '(BLOCK (FWD_50) (LEFT_45) (FWD_10))');
  await chooseFile(page, 'Replace from a file', join(folder, 'hook.tcode'));
  await page.getByText('4 nodes · 3 steps').waitFor();
  await button(page, 'Undo').click();
  expect(await editor.textContent()).toBe('(FWD_5)');
  await button(page, 'Redo').click();
  await button(page, 'Keep').click();
  await confirm(page, 'Keep');
  await page.getByRole('region', { name: 'Parents' }).getByText('Square').waitFor();
  const [original, copy] = (await library.open('shapes')).entries.map(({ turtle }) => turtle);
  expect(copy.parents).toEqual(['square']);
  expect([original, copy].map(({ program }) => printCompact(program))).toEqual([
    SQUARE,
    '(BLOCK (FWD_50) (LEFT_45) (FWD_10))',
  ]);
});

test('the editor gives a legal spelling for one key, and writes instructions from its reference', async () => {
  const { page, editor, retype } = await openSquare();
  await retype('(REPEAT_4 (FWD_100) (RIGHT_144))');
  for (const word of ['REPEAT_4', 'RIGHT_144']) {
    await page.getByText(`${word} is not an instruction`).waitFor();
    await page.keyboard.press('Tab');
  }
  await page.getByText(/nodes · \d+ steps/).waitFor();
  const program = parseProgram(await editor.innerText(), 'fixed');
  const plain = parseProgram(
    `(BLOCK ${'(BLOCK (FWD_100) (RIGHT_90) (RIGHT_45) (RIGHT_3) (RIGHT_3) (RIGHT_3))'.repeat(4)})`,
    'plain',
  );
  expect(drawProgram(program).bounds()).toEqual(
    Object.fromEntries(Object.entries(drawProgram(plain).bounds()).map(([key, value]) => [key, expect.closeTo(value)])),
  );

  await button(page, 'Instructions').click();
  const reference = page.getByRole('region', { name: 'Instructions' });
  expect(await reference.getByRole('button').count()).toBe(INSTRUCTIONS.length);
  await retype('(FWD_5)');
  await editor.press('ControlOrMeta+a');
  await button(reference, 'REPEAT_3').click();
  await button(reference, 'LEFT_45').click();
  expect(await editor.textContent()).toBe('(REPEAT_3 (FWD_5) (LEFT_45))');

  // Long enough to scroll, and with a fault.
  await retype(`(BLOCK${'\n'.repeat(60)}(FWD_7))`);
  await button(page, 'Fix Tab').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a second tab does not save over the first one’s edit without asking', async () => {
  const { page, library, stored, retype, errors } = await openSquare();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await retype('(FWD_5)');
  await other.getByLabel('Name').fill('Theirs');
  await button(other, 'Save').click();
  await other.getByText('Saved Theirs.').waitFor();

  await page.reload();
  await page.getByText('changed elsewhere since you began').waitFor();
  await button(page, 'Save').click();
  await page.getByRole('dialog', { name: 'This turtle was changed elsewhere' }).waitFor();
  expect(printCompact((await stored()).program)).toBe(SQUARE);
  expect(await accessibilityFaults(page)).toEqual([]);
  await confirm(page, 'Save over it');
  expect(printCompact((await stored()).program)).toBe('(FWD_5)');

  // Its own save is no conflict.
  await retype('(FWD_10)');
  await button(page, 'Save').click();
  await eventually(async () => printCompact((await stored()).program)).toBe('(FWD_10)');
  expect((await library.open('shapes')).entries).toHaveLength(1);
  expect(errors.splice(0)).toEqual([expect.stringContaining('409')]);
});

test('blue lines typed on navy get a white background, unless the user wants its own', async () => {
  const { page, stored, retype } = await openSquare({ ...plainCanvas(), background: '#0d0f1a' });
  const background = () => page.getByLabel('Background').inputValue();
  await button(page, 'Use white').waitFor();
  await retype('(BLOCK (RED_64) (RED_64) (GRN_64) (FWD_5))');
  await button(page, 'Use white').waitFor({ state: 'detached' });
  expect(await background()).toBe('#0d0f1a');
  await retype('(FWD_5)');
  await button(page, 'Use its own').click();
  expect(await background()).toBe('#0d0f1a');
  await page.reload();
  await eventually(background).toBe('#ffffff');
  await button(page, 'Save').click();
  await eventually(stored).toMatchObject({ canvas: { background: '#ffffff' } });
});
