/** A turtle's family tree as a picture, with its oldest ancestors on the left. Each of them is a link. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { DEEPEST_TREE, type Relative } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import { useModal } from '../parts/dialog.js';
import { apiPath } from '../state/api.js';
import { useResource } from '../state/resource.js';
import { sentence } from '../wording.js';
import { layOutFamily, type Position } from './family-layout.js';

/** Generations shown at first, and added by each press of the button. */
const DEPTH_AT_A_TIME = 6;
/** In CSS pixels. */
const [PICTURE, COLUMN, ROW] = [104, 164, 148];

interface FamilyProps {
  pool: string;
  id: string;
  linkFor: (pool: string, id: string) => string;
  onClose: () => void;
}

export function FamilyDialog({ pool, id, linkFor, onClose }: FamilyProps): VNode {
  const [depth, setDepth] = useState(DEPTH_AT_A_TIME);
  const path = `${apiPath('pools', pool, 'turtles', id, 'family')}?depth=${depth}`;
  const { value: relatives = [], error } = useResource<Relative[]>(path);
  const known = new Set(relatives.map((relative) => relative.id));
  const isCut = relatives.some(({ parents }) => parents.some((parent) => !known.has(parent)));
  return (
    <dialog ref={useModal()} class="dialog family" aria-label="Family tree" onCancel={onClose}>
      <header class="row">
        <div class="spacer">
          <h2>Family tree</h2>
          <p class="note">{error ? sentence(error) : 'Open any ancestor to keep it, or to branch from it.'}</p>
        </div>
        {isCut && depth < DEEPEST_TREE && (
          <Button onClick={() => setDepth(Math.min(DEEPEST_TREE, depth + DEPTH_AT_A_TIME))}>Further back</Button>
        )}
        <Button icon="close" hint="Close" isQuiet onClick={onClose} />
      </header>
      {relatives.length > 0 && <Tree relatives={relatives} linkFor={linkFor} onClose={onClose} />}
    </dialog>
  );
}

function Tree({ relatives, linkFor, onClose }: { relatives: Relative[] } & Omit<FamilyProps, 'pool' | 'id'>): VNode {
  const positions = layOutFamily(relatives);
  const deepest = Math.max(...[...positions.values()].map(({ layer }) => layer));
  const lowest = Math.max(...[...positions.values()].map(({ row }) => row));
  const [width, height] = [deepest * COLUMN + PICTURE, (2 * lowest + 1) * ROW];
  const cornerOf = (id: string): { left: number; top: number } => {
    const { layer, row } = positions.get(id) as Position;
    return { left: (deepest - layer) * COLUMN, top: (row + lowest) * ROW };
  };
  const curveBetween = (parent: string, child: string): string => {
    const [from, to] = [cornerOf(parent), cornerOf(child)];
    const [x0, y0, x1, y1] = [from.left + PICTURE, from.top + PICTURE / 2, to.left, to.top + PICTURE / 2];
    const bend = (COLUMN - PICTURE) / 2;
    return `M${x0} ${y0}C${x0 + bend} ${y0} ${x1 - bend} ${y1} ${x1} ${y1}`;
  };
  const curves = relatives.flatMap(({ id, parents }) =>
    parents.filter((parent) => positions.has(parent)).map((parent) => curveBetween(parent, id)),
  );

  const scroller = useRef<HTMLDivElement>(null);
  // It opens on the turtle itself, at the right.
  useLayoutEffect(() => scroller.current?.scrollTo(width, (height - scroller.current.clientHeight) / 2), []);
  return (
    <div class="tree" ref={scroller}>
      <div style={inPixels({ width, height })}>
        <svg width={width} height={height} aria-hidden="true">
          {curves.map((curve) => (
            <path d={curve} />
          ))}
        </svg>
        <ul>
          {relatives.map(({ id, pool, turtle, generation }) => (
            <li key={id} style={inPixels({ ...cornerOf(id), width: PICTURE })}>
              {pool && turtle ? (
                <a href={linkFor(pool, id)} onClick={onClose}>
                  <span class="picture" aria-hidden="true">
                    <Preview turtle={turtle} />
                  </span>
                  <i>{turtle.name}</i>
                  <span class="hint">{generation === undefined ? pool : `generation ${generation}`}</span>
                </a>
              ) : (
                <span class="picture hint">No longer kept</span>
              )}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}

function inPixels(lengths: Record<string, number>): Record<string, string> {
  return Object.fromEntries(Object.entries(lengths).map(([name, length]) => [name, `${length}px`]));
}
