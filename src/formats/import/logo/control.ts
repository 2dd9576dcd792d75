/** Logo's loops, conditions and variables. */
import { ScriptError } from '../script-error.js';
import { action, constantTime, ignored, type Primitive, query, type Table } from '../script/primitives.js';
import type { Code } from '../script/stack-machine.js';
import { List, toList, toNumber, toWord, type Value } from '../script/values.js';
import { AS_VALUE, type Use } from './compiler.js';
import { isTrue, partsOf, spliced } from './data.js';
import type { Workspace } from './workspace.js';

// No program can spell these as its own variables, since names are kept in lower case.
const ITERATION = 'REPCOUNT';
const ITEM = 'ITEM';
const TESTED = 'TEST';
/** Keeps a counter that rises by tenths from missing its end by rounding. */
const COUNTER_SLACK = 1e-9;

/** Its lists are code, so their size does not count as work: running them does. */
function control(act: (...inputs: Value[]) => unknown): Primitive {
  return constantTime(action(act));
}

function nameOf(value: Value): string {
  return toWord(value).toLowerCase();
}

export function controlCommands(workspace: Workspace): Table {
  const { machine, variables } = workspace;
  const run = (list: Value, use?: Use): void => machine.enter(workspace.codeOf(toList(list), use));
  const ifElse = (use: Use): Primitive => control((test, yes, no) => run(isTrue(test) ? yes : no, use));
  const ifTested = (wanted: boolean): Primitive => control((list) => variables.get(TESTED) === wanted && run(list));
  return {
    ...loopCommands(workspace),
    if: {
      ...control((test: Value, yes: Value, no?: Value) => (isTrue(test) ? run(yes) : no !== undefined && run(no))),
      inputs: 2,
      optional: 1,
    },
    ifelse: ifElse('commands'),
    [`ifelse${AS_VALUE}`]: ifElse('value'),
    run: control((list) => run(list)),
    [`run${AS_VALUE}`]: control((list) => run(list, 'value')),
    test: action((test) => workspace.makeLocal(TESTED, isTrue(test))),
    'iftrue ift': ifTested(true),
    'iffalse iff': ifTested(false),
    stop: action(() => machine.returnWith(undefined)),
    'output op': control((value) => machine.returnWith(value)),
    bye: action(() => machine.unwind()),
    make: control((name, value) => variables.set(nameOf(name), value)),
    name: control((value, name) => variables.set(nameOf(name), value)),
    localmake: control((name, value) => workspace.makeLocal(nameOf(name), value)),
    local: {
      ...action((...inputs) => {
        for (const name of spliced(inputs)) workspace.makeLocal(nameOf(name), undefined);
      }),
      inputs: 1,
      range: [1, Infinity],
    },
    thing: query((name) => workspace.get(nameOf(name))),
    'namep name?': query((name) => variables.get(nameOf(name)) !== undefined),
    'wait ignore': ignored(1),
    rerandom: { ...ignored(0), range: [0, 1] },
  };
}

function loopCommands(workspace: Workspace): Table {
  const { machine, variables } = workspace;
  const codeOf = (list: Value, use?: Use): Code => workspace.codeOf(toList(list), use);

  /** Runs a list once for each value that `valueAt` has, with that value in a variable. */
  function loopOver(name: string, list: Value, valueAt: (index: number) => Value | undefined): void {
    let index = 0;
    const goesOn = (): boolean => {
      const value = valueAt(index++);
      variables.set(name, value);
      return value !== undefined;
    };
    machine.loop(codeOf(list), goesOn, workspace.bind(name, undefined));
  }

  function repeat(count: number, list: Value): void {
    loopOver(ITERATION, list, (index) => (index + 1 <= count ? index + 1 : undefined));
  }

  function loopWhile(wanted: boolean, test: Value, list: Value): void {
    const [question, body] = [codeOf(test, 'value'), codeOf(list)];
    const decide = (): void => (isTrue(machine.pop()) === wanted ? machine.enter(body) : machine.unwind('loop'));
    const iteration = [() => machine.enter(question), decide].map((step) => ({ at: machine.at, run: step }));
    machine.loop(iteration, () => true);
  }

  /** The part of each FOR heading that follows the name, kept so that it is compiled once. */
  const boundsByHeading = new WeakMap<List, List>();

  function loopFor(heading: List, list: Value): void {
    if (!boundsByHeading.has(heading)) machine.spend(heading.size);
    const bounds = boundsByHeading.get(heading) ?? new List(heading.items.slice(1), heading.places?.slice(1));
    boundsByHeading.set(heading, bounds);
    const height = machine.values.length;
    const start = (): void => {
      const numbers = machine.values.splice(height).map(toNumber);
      if (numbers.length < 2 || numbers.length > 3)
        throw new ScriptError('FOR needs [name start end] or [name start end step]');
      const [from, to, step = to < from ? -1 : 1] = numbers;
      const last = step === 0 ? Infinity : (to - from) / step + COUNTER_SLACK;
      loopOver(nameOf(heading.items[0]).replace(/^[:"]/, ''), list, (index) =>
        index <= last ? from + index * step : undefined,
      );
    };
    machine.enter([{ at: machine.at, run: start }]);
    machine.enter(codeOf(bounds, 'values'));
  }

  return {
    repeat: control((count, list) => repeat(toNumber(count), list)),
    forever: control((list) => repeat(Infinity, list)),
    'repcount #': query(() => variables.get(ITERATION) ?? -1),
    while: control((test, list) => loopWhile(true, test, list)),
    until: control((test, list) => loopWhile(false, test, list)),
    for: control((heading, list) => loopFor(toList(heading), list)),
    foreach: action((data, list) => {
      const parts = partsOf(data);
      loopOver(ITEM, list, (index) => parts.at(index));
    }),
    '?': query(() => {
      const item = variables.get(ITEM);
      if (item === undefined) throw new ScriptError('? has a value only inside FOREACH');
      return item;
    }),
  };
}
