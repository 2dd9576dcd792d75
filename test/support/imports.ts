import { runForeign } from '../../src/formats/import/import.js';
import type { ImportOptions, Language } from '../../src/formats/import/options.js';
import { type Line, linesOf } from './plain-turtle.js';

/** Runs a foreign program, and keeps its warnings. */
export async function runAs(language: Language, text: string, options: ImportOptions = {}) {
  const warnings: string[] = [];
  const warn = (warning: string) => warnings.push(warning);
  const drawing = await runForeign({ text, file: 'f' }, language, { language, warn, ...options });
  return { ...drawing, warnings, list: linesOf(drawing.lines) };
}

/** Lines as `x,y>x,y`, to two decimals, with y growing downwards. */
function sketch(lines: Line[]): string {
  const at = (x: number, y: number) => [x, y].map((value) => Number(value.toFixed(2)) + 0).join(',');
  return lines.map(({ x0, y0, x1, y1 }) => `${at(x0, y0)}>${at(x1, y1)}`).join(' ');
}

export async function sketchOf(language: Language, text: string, options?: ImportOptions) {
  return sketch((await runAs(language, text, options)).list);
}

export async function printedBy(language: Language, text: string, options?: ImportOptions) {
  return (await runAs(language, text, options)).printed.join('|');
}

export const ludusOf = (...data: unknown[]) => JSON.stringify({ proto: ['turtle-graphics', '0.1.0'], data });

export const LOGO_KOCH = `to koch :depth :side
  if :depth = 0 [fd :side stop]
  koch :depth-1 :side/3 lt 60 koch :depth-1 :side/3 rt 120
  koch :depth-1 :side/3 lt 60 koch :depth-1 :side/3
end
`;
