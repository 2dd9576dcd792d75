import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { vi } from 'vitest';
import { scratchFolder } from './cli.js';

export const ONE_THREAD = '--workers=1';

const svg = (content: string) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="96" height="72">${content}</svg>`);
const DRAWING = svg(`<rect width="96" height="72" fill="#fff"/>
  <path d="M14 60L30 10L52 38L80 14L70 62Z" fill="none" stroke="#c03020" stroke-width="2" stroke-linejoin="round"/>`);
const SCENE = svg(`<linearGradient id="sky" x2="0" y2="1"><stop stop-color="#247"/><stop offset="1" stop-color="#fb6"/>
  </linearGradient><rect width="96" height="72" fill="url(#sky)"/><circle cx="62" cy="30" r="13" fill="#fe9"/>
  <path d="M0 72L28 30L50 60L70 48L96 72Z" fill="#243"/>`);

/** Small, quick runs of each style, on the targets that `writeTargets` makes. */
export const SMALL = {
  figure: { target: 'drawing.png', seed: '5', size: 64, population: 12, islands: 3, without: ['early-stop'] },
  paint: { target: 'scene.png', seed: '5', size: 48, maxSteps: 1500 },
  pen: { target: 'scene.png', style: 'pen', seed: '5', size: 96, maxSteps: 3000 },
  looks: { seed: '5', size: 48, population: 8, islands: 2 },
};

export async function writeTargets(folder: string): Promise<string> {
  await sharp(DRAWING).toFile(join(folder, 'drawing.png'));
  await sharp(SCENE).toFile(join(folder, 'scene.png'));
  return folder;
}

/** A fresh folder with the targets in it. */
export const workplace = () => writeTargets(scratchFolder());

/** The options of the API for a small run in a folder. */
export function smallRun(style: keyof typeof SMALL, folder: string, out: string, more: object = {}) {
  const { target, ...settings } = { target: undefined, ...SMALL[style] };
  return { ...settings, target: target && join(folder, target), out: join(folder, out), workers: 1, ...more };
}

/** The same as a command. */
export function smallCommand(style: keyof typeof SMALL, ...more: string[]): string[] {
  const { target, ...settings } = { target: undefined, ...SMALL[style] };
  const flags = Object.entries(settings).map(([key, value]) => `--${key}=${value}`);
  return ['evolve', ...(target ? [target] : []), ...flags, ...more];
}

export function winnerIn(...folder: string[]): string {
  return readFileSync(join(...folder, 'best.tcode'), 'utf8');
}

export function resultIn(...folder: string[]) {
  return JSON.parse(readFileSync(join(...folder, 'result.json'), 'utf8'));
}

/** A fitness module that likes programs of 12 lines, after doing whatever `first` says. */
export function writeFitness(folder: string, first: string): string {
  const path = join(folder, 'own.mjs');
  const body = `${first}; return Math.abs(lines.length - 12) + lines[0].x0 / 1000;`;
  writeFileSync(path, `import fs from 'node:fs';\nlet calls = 0;\nexport default async ({ lines }) => { ${body} };\n`);
  return path;
}

export function until(condition: () => unknown): Promise<unknown> {
  return vi.waitUntil(condition, { timeout: 100_000, interval: 5 });
}
