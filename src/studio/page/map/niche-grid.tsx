/** The grid of a MAP-Elites run: the best turtle of each niche, between the labels of the two traits. */
import type { TargetedKeyboardEvent, VNode } from 'preact';
import type { NicheMap, Niche } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { capitalised } from '../wording.js';

const DIRECTIONS: Record<string, [across: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface NicheGridProps {
  map: NicheMap;
  /** The one that the pointer or the arrows last reached, and the only one that Tab reaches. */
  current: Niche;
  onSelect: (niche: Niche) => void;
  onActivate: (niche: Niche) => void;
}

export function NicheGrid({ map: { columns, rows, niches }, current, onSelect, onActivate }: NicheGridProps): VNode {
  const move = (event: TargetedKeyboardEvent<HTMLTableElement>): void => {
    const direction = DIRECTIONS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = nearestToward(niches, current, direction);
    if (next) event.currentTarget.querySelector<HTMLElement>(`[data-turtle="${next.turtle.id}"]`)?.focus();
  };
  const cellOf = (niche?: Niche): VNode =>
    niche ? (
      <button
        class={niche === current ? 'picture is-current' : 'picture'}
        data-turtle={niche.turtle.id}
        tabIndex={niche === current ? 0 : -1}
        onFocus={() => onSelect(niche)}
        onPointerMove={() => onSelect(niche)}
        onClick={() => onActivate(niche)}
      >
        <Preview turtle={niche.turtle} />
      </button>
    ) : (
      <span class="picture is-empty" />
    );
  return (
    <div class="niches">
      <table style={{ '--columns': columns.labels.length }} onKeyDown={move}>
        <caption class="label">
          {capitalised(columns.trait)} across, {rows.trait} down
        </caption>
        <thead>
          <tr>
            <td />
            {columns.labels.map((label) => (
              <th scope="col">{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.labels.map((label, row) => (
            <tr>
              <th scope="row">{label}</th>
              {columns.labels.map((_, column) => (
                <td>{cellOf(niches.find((niche) => niche.column === column && niche.row === row))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The next niche in the same row or column, or else the nearest on that side, so that gaps strand none. */
function nearestToward(niches: Niche[], from: Niche, [across, down]: [number, number]): Niche | undefined {
  const ahead = ({ column, row }: Niche): number => (column - from.column) * across + (row - from.row) * down;
  const aside = ({ column, row }: Niche): number => Math.abs((column - from.column) * down + (row - from.row) * across);
  return niches
    .filter((niche) => ahead(niche) > 0)
    .sort((a, b) => aside(a) - aside(b) || ahead(a) - ahead(b))
    .at(0);
}
