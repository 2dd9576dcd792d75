/** A generation as a grid of tiles. The keys act on the tile that the pointer or the arrows last reached. */
import type { VNode } from 'preact';
import type { MarkedTurtle } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import { Grid } from '../parts/grid.js';
import { useKeys } from '../state/keys.js';
import { useReturnToPlace, useViewState } from '../state/return-place.js';
import type { TileActions } from './tile-actions.js';

export function Tiles({ turtles, actions }: { turtles: MarkedTurtle[]; actions: TileActions }): VNode {
  const [selected, select] = useViewState('selected', 0);
  const current = turtles.at(Math.min(selected, turtles.length - 1));
  useKeys(Object.fromEntries(Object.entries(actions).map(([key, { act }]) => [key, () => current && act(current)])));
  useReturnToPlace(turtles.length > 0);
  return (
    <Grid label="Turtles">
      {turtles.map((turtle, place) => (
        // By place, so that the focus stays where it is from one generation to the next.
        <Candidate
          key={place}
          turtle={turtle}
          actions={actions}
          isCurrent={turtle === current}
          onSelect={() => select(place)}
        />
      ))}
    </Grid>
  );
}

interface CandidateProps {
  turtle: MarkedTurtle;
  actions: TileActions;
  /** Only this one is reached by Tab. The arrow keys reach the others. */
  isCurrent: boolean;
  onSelect: () => void;
}

function Candidate({ turtle, actions, isCurrent, onSelect }: CandidateProps): VNode {
  const tabIndex = isCurrent ? 0 : -1;
  const [first] = Object.values(actions);
  const followPointer = ({ currentTarget: tile }: { currentTarget: HTMLElement }): void => {
    onSelect();
    // The focus ring must not stay on a turtle that the keys no longer act on.
    if (tile.parentElement?.matches(':focus-within') && !tile.matches(':focus-within')) {
      tile.querySelector('button')?.focus({ preventScroll: true });
    }
  };
  return (
    <li
      class={isCurrent ? 'candidate is-current' : 'candidate'}
      data-mark={turtle.mark}
      onFocusIn={onSelect}
      onPointerMove={followPointer}
    >
      <button
        class="picture"
        data-turtle={turtle.id}
        tabIndex={tabIndex}
        aria-pressed={first.isOn?.(turtle)}
        onClick={() => first.act(turtle)}
      >
        <Preview turtle={turtle} />
      </button>
      <div class="tile-actions">
        {Object.values(actions).map(({ title, icon, isOn, act }) => (
          <Button
            icon={icon}
            hint={title}
            class={icon}
            isQuiet
            tabIndex={tabIndex}
            aria-pressed={isOn?.(turtle)}
            onClick={() => act(turtle)}
          />
        ))}
      </div>
    </li>
  );
}
