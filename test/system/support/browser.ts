import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { Library } from '../../../src/pools/library.js';
import { launchChromium } from '../../support/chromium.js';
import { scratchFolder } from '../../support/cli.js';
import { startStudio } from '../../support/studio.js';

/** It only catches a hang: the machine may be busy. */
const PATIENCE = 90_000;

/** Gives a function that starts a studio on an empty library and opens it. Any error on the page fails the test. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  return async (options: BrowserContextOptions = {}) => {
    const folder = scratchFolder();
    const studio = await startStudio(folder);
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE);
    const page = await context.newPage();
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'request',
      (request) =>
        request.url().includes(studio.url) ||
        /^(file|data):/.test(request.url()) ||
        errors.push(`it asked for ${request.url()}`),
    );
    onTestFinished(async () => {
      const unexpected = [...errors];
      await context.close();
      expect(unexpected).toEqual([]);
    });
    return { ...studio, folder, library: new Library(join(folder, 'populations')), page, errors };
  };
}

export function eventually<T>(read: () => T | Promise<T>) {
  return expect.poll(read, { timeout: PATIENCE, interval: 100 });
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

/** Presses a dialog's button, and waits until it has done its work. */
export async function confirm(page: Page, name: string): Promise<void> {
  await button(page.getByRole('dialog'), name).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

export async function chooseFile(page: Page, name: string, files: string | string[]): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(files);
}

export async function downloadBy(page: Page, act: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The share of a picture's pixels that differ from its corner's, once it is drawn. */
export function inkOf(picture: Locator): Promise<number> {
  return picture.and(picture.page().locator('[aria-busy=false]')).evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
  });
}

export async function dropFile(page: Page, name: string, bytes: Uint8Array | string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(bytes)] },
  );
  await page.locator('main').dispatchEvent('drop', { dataTransfer });
}

/** The text that a screen reader gives as a control's description. */
export function descriptionOf(control: Locator): Promise<string | undefined> {
  return control.evaluate((element) => document.getElementById(element.getAttribute('aria-describedby')!)?.innerText);
}
