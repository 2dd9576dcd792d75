/** The report's table of a map: a picture for each niche that is filled, linked to its turtle. */
import type { Outcome } from '../../../styles/style.js';
import { escapeMarkup } from '../../../support/markup.js';
import type { MapResult } from '../../storage/result.js';
import { thumbnailOf } from './pictures.js';

/** `front` has the drawing of each of the map's cells, in the same order. */
export async function mapSection({ columns, rows, cells }: MapResult, front: Outcome['front']): Promise<string[]> {
  const pictures = await Promise.all(front.map(thumbnailOf));
  const cellAt = (column: number, row: number): string => {
    const at = cells.findIndex((cell) => cell.column === column && cell.row === row);
    if (at < 0) return '<td></td>';
    const title = escapeMarkup(`${columns.trait}: ${columns.labels[column]}, ${rows.trait}: ${rows.labels[row]}`);
    const source = `data:image/webp;base64,${Buffer.from(pictures[at]).toString('base64')}`;
    return `<td><a href="${cells[at].file}" title="${title}"><img src="${source}" alt="${title}"></a></td>`;
  };
  const header = (scope: string, label: string): string => `<th scope="${scope}">${escapeMarkup(label)}</th>`;
  const body = rows.labels.map(
    (label, row) =>
      `<tr>${header('row', label)}${columns.labels.map((_, column) => cellAt(column, row)).join('')}</tr>`,
  );
  const niches = columns.labels.length * rows.labels.length;
  return [
    '<h2>The map</h2>',
    `<p>${cells.length} of ${niches} niches are filled, each with the best turtle that was found for it: ` +
      `${columns.trait} goes across, and ${rows.trait} down.</p>`,
    '<div class="map" role="region" aria-label="The map" tabindex="0"><table>',
    `<tr><td></td>${columns.labels.map((label) => header('col', label)).join('')}</tr>`,
    ...body,
    '</table></div>',
  ];
}
