/** One turtle's tile in a population, with its buttons. */
import type { VNode } from 'preact';
import type { MarkedTurtle, Marks } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import type { IconName } from '../parts/icon.js';

export interface TileHandlers {
  mark: (turtle: MarkedTurtle, marks: Marks) => void;
  keep: (turtle: MarkedTurtle) => void;
  open: (turtle: MarkedTurtle) => void;
}

interface TileAction {
  title: string;
  icon: IconName;
  /** Only a mark has it. */
  isOn?: (turtle: MarkedTurtle) => boolean;
  act: (turtle: MarkedTurtle, handlers: TileHandlers) => void;
}

function toggling(mark: 'liked' | 'disliked'): Pick<TileAction, 'isOn' | 'act'> {
  return {
    isOn: (turtle) => turtle.mark === mark,
    act: (turtle, handlers) => handlers.mark(turtle, { mark: turtle.mark === mark ? null : mark }),
  };
}

/** What can be done to a turtle, by the key that does it. */
export const TILE_ACTIONS: Record<string, TileAction> = {
  l: { title: 'Like', icon: 'heart', ...toggling('liked') },
  d: { title: 'Dislike', icon: 'ban', ...toggling('disliked') },
  i: {
    title: 'Immortal',
    icon: 'star',
    isOn: (turtle) => turtle.immortal === true,
    act: (turtle, handlers) => handlers.mark(turtle, { immortal: !turtle.immortal }),
  },
  k: { title: 'Keep', icon: 'keep', act: (turtle, handlers) => handlers.keep(turtle) },
  o: { title: 'Open', icon: 'open', act: (turtle, handlers) => handlers.open(turtle) },
};

interface CandidateProps {
  turtle: MarkedTurtle;
  handlers: TileHandlers;
  /** Only this one is reached by Tab. The arrow keys reach the others. */
  isCurrent: boolean;
  onSelect: () => void;
}

export function Candidate({ turtle, handlers, isCurrent, onSelect }: CandidateProps): VNode {
  const tabIndex = isCurrent ? 0 : -1;
  const follow = ({ currentTarget: tile }: { currentTarget: HTMLElement }): void => {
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
      onPointerMove={follow}
    >
      <button
        class="picture"
        data-turtle={turtle.id}
        tabIndex={tabIndex}
        aria-pressed={turtle.mark === 'liked'}
        onClick={() => TILE_ACTIONS.l.act(turtle, handlers)}
      >
        <Preview turtle={turtle} />
      </button>
      <div class="tile-actions">
        {Object.values(TILE_ACTIONS).map(({ title, icon, isOn, act }) => (
          <Button
            icon={icon}
            hint={title}
            class={icon}
            isQuiet
            tabIndex={tabIndex}
            aria-pressed={isOn?.(turtle)}
            onClick={() => act(turtle, handlers)}
          />
        ))}
      </div>
    </li>
  );
}
