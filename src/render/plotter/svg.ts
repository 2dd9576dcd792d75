/** An SVG for a pen plotter: millimetres, no background, and an Inkscape layer for each pen. */
import { escapeMarkup } from '../../support/markup.js';
import { toHex } from '../../turtle/colour.js';
import type { Layer, Plot } from './plot.js';
import { type Point, UNITS_IN_A_MILLIMETRE, xOf, yOf } from './points.js';

/** XML readers limit the length of an attribute. */
const MOST_LINES_IN_A_PATH = 100_000;

function pathElements(path: readonly Point[]): string {
  const corners = path.map((point) => `${xOf(point) / UNITS_IN_A_MILLIMETRE} ${yOf(point) / UNITS_IN_A_MILLIMETRE}`);
  let elements = '';
  for (let from = 0; from < corners.length - 1; from += MOST_LINES_IN_A_PATH) {
    elements += `<path d="M${corners.slice(from, from + MOST_LINES_IN_A_PATH + 1).join('L')}"/>\n`;
  }
  return elements;
}

/** With `only` some of the layers, the page is the same, so that the pens' files lie exactly on each other. */
export function toPlotterSvg(
  { paper, penWidth, layers }: Plot,
  title?: string,
  only: readonly Layer[] = layers,
): string {
  const groups = only.map((layer) => {
    const [number, colour] = [layers.indexOf(layer) + 1, toHex(layer.colour)];
    return (
      `<g id="pen${number}" inkscape:groupmode="layer" inkscape:label="${number} ${colour}" ` +
      `fill="none" stroke="${colour}" stroke-width="${penWidth}" stroke-linecap="round" stroke-linejoin="round">\n` +
      `${layer.paths.map(pathElements).join('')}</g>\n`
    );
  });
  return (
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ' +
    `width="${paper.width}mm" height="${paper.height}mm" viewBox="0 0 ${paper.width} ${paper.height}">\n` +
    `${title ? `<title>${escapeMarkup(title)}</title>\n` : ''}${groups.join('')}</svg>\n`
  );
}
