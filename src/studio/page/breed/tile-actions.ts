/** What can be done to a turtle in the Breed view, by the key that does it. A click on a picture does the first. */
import type { MarkedTurtle, Marks } from '../../protocol.js';
import type { IconName } from '../parts/icon.js';

interface TileAction {
  title: string;
  icon: IconName;
  /** Only an action that toggles has it. */
  isOn?: (turtle: MarkedTurtle) => boolean;
  act: (turtle: MarkedTurtle) => void;
}

export type TileActions = Record<string, TileAction>;

/** For the present generation. */
export function markActions(mark: (turtle: MarkedTurtle, marks: Marks) => void): TileActions {
  const toggling = (wanted: 'liked' | 'disliked'): Pick<TileAction, 'isOn' | 'act'> => ({
    isOn: (turtle) => turtle.mark === wanted,
    act: (turtle) => mark(turtle, { mark: turtle.mark === wanted ? null : wanted }),
  });
  return {
    l: { title: 'Like', icon: 'heart', ...toggling('liked') },
    d: { title: 'Dislike', icon: 'ban', ...toggling('disliked') },
    i: {
      title: 'Immortal',
      icon: 'star',
      isOn: (turtle) => turtle.immortal === true,
      act: (turtle) => mark(turtle, { immortal: !turtle.immortal }),
    },
  };
}

/** For an earlier generation, whose marks are history: its turtles can be picked, by id, as parents of a branch. */
export function pickActions(picks: string[], setPicks: (ids: string[]) => void): TileActions {
  const act = ({ id }: MarkedTurtle): void =>
    setPicks(picks.includes(id) ? picks.filter((other) => other !== id) : [...picks, id]);
  return { p: { title: 'Pick', icon: 'branch', isOn: ({ id }) => picks.includes(id), act } };
}
