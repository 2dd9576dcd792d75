import type { VNode } from 'preact';
import type { Marks, Member } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import type { IconName } from '../parts/icon.js';

export interface Hands {
  mark: (turtle: Member, marks: Marks) => void;
  keep: (turtle: Member) => void;
  open: (turtle: Member) => void;
}

interface Deed {
  title: string;
  icon: IconName;
  /** Only a mark has it. */
  isOn?: (turtle: Member) => boolean;
  act: (turtle: Member, hands: Hands) => void;
}

function toggling(mark: 'liked' | 'disliked'): Pick<Deed, 'isOn' | 'act'> {
  return {
    isOn: (turtle) => turtle.mark === mark,
    act: (turtle, hands) => hands.mark(turtle, { mark: turtle.mark === mark ? null : mark }),
  };
}

/** What can be done to a turtle, by the key that does it. */
export const DEEDS: Record<string, Deed> = {
  l: { title: 'Like', icon: 'heart', ...toggling('liked') },
  d: { title: 'Dislike', icon: 'ban', ...toggling('disliked') },
  i: {
    title: 'Immortal',
    icon: 'star',
    isOn: (turtle) => turtle.immortal === true,
    act: (turtle, hands) => hands.mark(turtle, { immortal: !turtle.immortal }),
  },
  k: { title: 'Keep', icon: 'keep', act: (turtle, hands) => hands.keep(turtle) },
  o: { title: 'Open', icon: 'open', act: (turtle, hands) => hands.open(turtle) },
};

interface CandidateProps {
  turtle: Member;
  hands: Hands;
  /** Only this one is reached by Tab. The arrow keys reach the others. */
  isCurrent: boolean;
  onReach: () => void;
}

export function Candidate({ turtle, hands, isCurrent, onReach }: CandidateProps): VNode {
  const tabIndex = isCurrent ? 0 : -1;
  const follow = ({ currentTarget: tile }: { currentTarget: HTMLElement }): void => {
    onReach();
    // The focus ring must not stay on a turtle that the keys no longer act on.
    if (tile.parentElement?.matches(':focus-within') && !tile.matches(':focus-within')) {
      tile.querySelector('button')?.focus({ preventScroll: true });
    }
  };
  return (
    <li
      class={isCurrent ? 'candidate is-current' : 'candidate'}
      data-mark={turtle.mark}
      onFocusIn={onReach}
      onPointerMove={follow}
    >
      <button
        class="picture"
        tabIndex={tabIndex}
        aria-pressed={turtle.mark === 'liked'}
        onClick={() => DEEDS.l.act(turtle, hands)}
      >
        <Preview turtle={turtle} />
      </button>
      <div class="deeds">
        {Object.values(DEEDS).map(({ title, icon, isOn, act }) => (
          <Button
            icon={icon}
            hint={title}
            class={icon}
            isQuiet
            tabIndex={tabIndex}
            aria-pressed={isOn?.(turtle)}
            onClick={() => act(turtle, hands)}
          />
        ))}
      </div>
    </li>
  );
}
