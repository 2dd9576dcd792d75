/** Logo's higher-order commands. A template is a procedure's name, a list with `?` slots, or one that names its inputs. */
import { checkLimit, ScriptError } from '../script-error.js';
import { constantTime, coroutine, type Primitive, query, type Table } from '../script/primitives.js';
import type { Steps } from '../script/stack-machine.js';
import { List, toList, toNumber, type Value } from '../script/values.js';
import { fullPartsOf, isTrue, joinedLike, partsOf, spliced } from './data.js';
import { type Procedure, procedureFromText } from './procedures.js';
import { nameOf, neededFrom, type Slots, type Workspace } from './workspace.js';

/** ?1 to ?9. */
const NUMBERED_SLOTS = 9;

export function templateCommands(workspace: Workspace): Table {
  const { machine } = workspace;
  const procedures = new WeakMap<List, Procedure>();

  function* apply(template: Value, slots: Slots): Steps {
    if (!(template instanceof List)) return yield workspace.callByName(nameOf(template), slots.values);
    const [names, ...rest] = template.items;
    if (names instanceof List && rest.length > 0 && rest.every((line) => line instanceof List)) {
      procedures.set(template, procedures.get(template) ?? procedureFromText(template));
      return yield workspace.callWith(procedures.get(template) as Procedure, slots.values, 'this template');
    }
    const isNamed = names instanceof List && rest.length > 0;
    const restorers = isNamed ? names.items.map((name, at) => workspace.bind(nameOf(name), slots.values[at])) : [];
    const outer = workspace.slots;
    workspace.slots = slots;
    try {
      return yield workspace.run(isNamed ? workspace.restOf(template) : template);
    } finally {
      workspace.slots = outer;
      for (const restore of restorers.reverse()) restore();
    }
  }

  function* valueOf(template: Value, slots: Slots): Generator<void, Value, Value | undefined> {
    return neededFrom(template, yield* apply(template, slots));
  }

  /** The slots for each position in lists that are walked side by side. */
  function slotsOver(data: readonly Value[]): Slots[] {
    const columns = data.map(partsOf);
    if (columns.some(({ length }) => length !== columns[0].length))
      throw new ScriptError('these lists differ in length');
    machine.spend(columns.length * columns[0].length);
    return Array.from(columns[0], (_, at) => ({ values: columns.map((parts) => parts[at]), position: at + 1, data }));
  }

  function* mapped(template: Value, all: readonly Slots[]): Generator<void, Value[], Value | undefined> {
    const results: Value[] = [];
    for (const slots of all) results.push(yield* valueOf(template, slots));
    return results;
  }

  /** The backquote: after `,` the value of some code is put in, and after `,@` the items of that value. */
  function* filledIn({ items }: List): Generator<void, List, Value | undefined> {
    const filled: Value[] = [];
    machine.spend(items.length);
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      const [, mark, joined] = (typeof item === 'string' && /^(,@?)(.*)/.exec(item)) || [];
      if (mark === undefined) {
        filled.push(item instanceof List ? yield* filledIn(item) : item);
        continue;
      }
      const value = yield* workspace.valueOf(joined || (items.at(++at) ?? mark));
      for (const part of mark === ',@' ? spliced([value]) : [value]) filled.push(part);
    }
    return new List(filled);
  }

  function slot(number: number): Value {
    const value = workspace.slots?.values[number - 1];
    if (value === undefined) throw new ScriptError('? has a value only in a template, as of FOREACH or MAP');
    return value;
  }

  /** Takes `inputs`, or more inside parentheses. */
  const open = (inputs: number, steps: (...inputs: Value[]) => Steps): Primitive => ({
    ...coroutine(machine, steps),
    inputs,
    range: [inputs, Infinity],
  });
  return {
    ...Object.fromEntries(
      Array.from({ length: NUMBERED_SLOTS }, (_, at) => [`?${at + 1}`, constantTime(query(() => slot(at + 1)))]),
    ),
    '?': { ...constantTime(query((number: Value = 1) => slot(toNumber(number)))), inputs: 0, range: [0, 1] },
    '?rest': query(() => {
      const { data = [], position = 0 } = workspace.slots ?? {};
      return joinedLike(data[0] ?? slot(0), partsOf(data[0]).slice(position));
    }),
    '`': coroutine(machine, (list) => filledIn(toList(list))),
    apply: coroutine(machine, (template, inputs) => apply(template, { values: toList(inputs).items })),
    invoke: { ...open(2, (template, ...values) => apply(template, { values })), range: [1, Infinity] },
    foreach: {
      ...open(2, function* (...inputs) {
        for (const slots of slotsOver(inputs.slice(0, -1))) yield* apply(inputs[inputs.length - 1], slots);
        return undefined;
      }),
      mayReturnValue: false,
    },
    map: open(2, function* (template, ...data) {
      return joinedLike(data[0], yield* mapped(template, slotsOver(data)));
    }),
    'map.se': open(2, function* (template, ...data) {
      return new List(spliced(yield* mapped(template, slotsOver(data))));
    }),
    crossmap: open(2, function* (template, ...data) {
      let rows: Value[][] = [[]];
      for (const parts of (data.length === 1 ? toList(data[0]).items : data).map(partsOf)) {
        checkLimit('the length of a text or list', rows.length * parts.length * ((rows[0]?.length ?? 0) + 1));
        rows = rows.flatMap((row) => Array.from(parts, (part) => [...row, part]));
      }
      const all = rows.map((values) => ({ values }));
      return new List(yield* mapped(template, all));
    }),
    filter: coroutine(machine, function* (template, data) {
      const verdicts = yield* mapped(template, slotsOver([data]));
      return joinedLike(
        data,
        [...partsOf(data)].filter((_, at) => isTrue(verdicts[at])),
      );
    }),
    find: coroutine(machine, function* (template, data) {
      for (const slots of slotsOver([data])) if (isTrue(yield* valueOf(template, slots))) return slots.values[0];
      return new List([]);
    }),
    reduce: coroutine(machine, function* (template, data) {
      const parts = fullPartsOf(data);
      let result = parts[parts.length - 1];
      for (let at = parts.length - 2; at >= 0; at--) result = yield* valueOf(template, { values: [parts[at], result] });
      return result;
    }),
    cascade: open(3, function* (end, ...pairs) {
      const final = pairs.length % 2 === 1 ? pairs.pop() : undefined;
      const templates = pairs.filter((_, at) => at % 2 === 0);
      let slots = { values: pairs.filter((_, at) => at % 2 === 1), position: 1 };
      while (end instanceof List ? !isTrue(yield* valueOf(end, slots)) : slots.position <= toNumber(end)) {
        const values: Value[] = [];
        for (const template of templates) values.push(yield* valueOf(template, slots));
        slots = { values, position: slots.position + 1 };
      }
      return final === undefined ? slots.values[0] : yield* valueOf(final, slots);
    }),
  };
}
