/** What children must keep of their parents. It is no part of the pool, so the browser remembers it. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BreedRequest } from '../../protocol.js';
import { Segmented } from '../parts/segmented.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';

type Hold = BreedRequest['hold'];

const TITLES = { nothing: 'Nothing', colour: 'Colour', shape: 'Shape' };
const HINTS = {
  nothing: 'Both shape and colour may change',
  colour: 'Same colours, new shapes',
  shape: 'Same shapes, new colours',
};

export function holdOf(pool: string): Hold {
  return loadLocal(`hold.${pool}`);
}

export function useHold(pool: string): [Hold, (hold: Hold) => void] {
  const [hold, setHold] = useState(holdOf(pool));
  const set = (next: Hold): void => {
    saveLocal(`hold.${pool}`, next);
    setHold(next);
  };
  return [hold, set];
}

export function HoldChoice({ hold, onChange }: { hold: Hold; onChange: (hold: Hold) => void }): VNode {
  return (
    <Segmented
      label="Hold"
      value={hold ?? 'nothing'}
      options={TITLES}
      hint={HINTS[hold ?? 'nothing']}
      onChange={(value) => onChange(value === 'nothing' ? undefined : value)}
    />
  );
}
