/** A program as numbers, with every action listed, for the operators that change numbers and shapes. */
import type { Operator } from '../../../gp/operators/operator.js';
import type { Action, Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';

type ActionOf<Type extends Action['type']> = Extract<Action, { type: Type }>;

/** An action with the list that holds it. */
export interface Site<Type extends Action['type'] = Action['type']> {
  list: Action[];
  at: number;
  action: ActionOf<Type>;
}

/** Changes an outline in place. One that finds nothing to act on leaves it as it is. */
type Edit = (editable: EditableOutline, random: Random) => void;

/** An operator that makes an edit in a copy of its parent. */
export function editing(name: string, weight: number, edit: Edit): Operator<Outline> {
  const apply = (parent: Outline, random: Random): Outline => {
    if (parent.length === 0) return parent;
    const editable = new EditableOutline(parent);
    edit(editable, random);
    return editable.actions;
  };
  return { name, weight, apply };
}

function copyOf(outline: Outline): Action[] {
  return outline.map((action) => {
    if (action.type === 'loop') return { ...action, body: copyOf(action.body) };
    if (action.type !== 'branch') return { ...action };
    return { ...action, whenUp: copyOf(action.whenUp), whenDown: copyOf(action.whenDown) };
  });
}

/** A copy of an outline, which an operator may change in place. */
export class EditableOutline {
  readonly actions: Action[];
  readonly sites: Site[] = [];

  constructor(outline: Outline) {
    this.actions = copyOf(outline);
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
