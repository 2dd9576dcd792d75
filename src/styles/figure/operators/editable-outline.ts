/** A program as numbers, with every action listed, for the operators that change numbers and shapes. */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { type Action, NO_CHANGE, type Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';

type ActionOf<Type extends Action['type']> = Extract<Action, { type: Type }>;

/** An action with the list that holds it. */
export interface Site<Type extends Action['type'] = Action['type']> {
  list: Action[];
  at: number;
  action: ActionOf<Type>;
}

/** Changes an outline in place. One that finds nothing to act on leaves it as it is. */
export type Edit = (editable: EditableOutline, random: Random) => void;

/** An outline that nothing else shares, so that an operator may change it in place. */
export class EditableOutline {
  readonly actions: Action[];
  readonly sites: Site[] = [];

  constructor(fresh: Outline) {
    this.actions = fresh as Action[];
    this.listSites(this.actions);
  }

  all<Type extends Action['type']>(type: Type): Site<Type>[] {
    return this.sites.filter((site) => site.action.type === type) as unknown as Site<Type>[];
  }

  any<Type extends Action['type']>(type: Type, random: Random): Site<Type> | undefined {
    const sites = this.all(type);
    return sites.length > 0 ? random.pick(sites) : undefined;
  }

  private listSites(list: Action[]): void {
    list.forEach((action, at) => {
      this.sites.push({ list, at, action });
      for (const inner of listsIn(action)) this.listSites(inner as Action[]);
    });
  }
}

const NO_LISTS: readonly Outline[] = [];

export function listsIn(action: Action): readonly Outline[] {
  return action.type === 'loop'
    ? [action.body]
    : action.type === 'branch'
      ? [action.whenUp, action.whenDown]
      : NO_LISTS;
}

/** A new action, since an editable outline's actions are changed in place. */
export function turnBy(degrees: number): Action {
  return { ...NO_CHANGE, turn: modulo(degrees, FULL_TURN) };
}

/** The net turn of an outline, with the pen down. */
export function turnOf(outline: Outline): number {
  let turn = 0;
  for (const action of outline) {
    if (action.type === 'change') turn += action.turn;
    else if (action.type === 'loop') turn += action.count * turnOf(action.body);
    else if (action.type === 'branch') turn += turnOf(action.whenDown);
  }
  return turn % FULL_TURN;
}

/** Degrees from -179 to 180. */
export function signed(turn: number): number {
  return FULL_TURN / 2 - modulo(FULL_TURN / 2 - turn, FULL_TURN);
}
