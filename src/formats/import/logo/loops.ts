/** Logo's loops. */
import { ScriptError } from '../script-error.js';
import { action, constantTime, coroutine, type Primitive, query, type Table } from '../script/primitives.js';
import type { Steps } from '../script/stack-machine.js';
import { List, toList, toNumber, type Value } from '../script/values.js';
import { isTrue } from './data.js';
import { nameOf, type Workspace } from './workspace.js';

/** No program can spell this as its own variable, since names are kept in lower case. */
const ITERATION = 'REPCOUNT';
/** Keeps a counter that rises by tenths from missing its end by rounding. */
const COUNTER_SLACK = 1e-9;

export function loopCommands(workspace: Workspace): Table {
  const { machine, variables } = workspace;

  /** Runs a list once for each value that `valueAt` has, with that value in a variable. */
  function loopOver(name: string, list: Value, valueAt: (index: number) => Value | undefined): void {
    let index = 0;
    const goesOn = (): boolean => {
      const value = valueAt(index++);
      variables.set(name, value);
      return value !== undefined;
    };
    machine.loop(workspace.codeOf(toList(list)), goesOn, workspace.bind(name, undefined));
  }

  function count(name: string, times: number, list: Value): void {
    loopOver(name, list, (index) => (index + 1 <= times ? index + 1 : undefined));
  }

  function* loopWhile(wanted: boolean, test: Value, list: Value, runsFirst: boolean): Steps {
    const body = workspace.codeOf(toList(list));
    if (runsFirst) yield machine.enter(body);
    while (isTrue(yield* workspace.valueOf(test)) === wanted) yield machine.enter(body);
    return undefined;
  }

  /** The numbers in a loop's heading, after its variable's name. */
  function* boundsOf(heading: Value): Generator<void, number[], Value | undefined> {
    const height = machine.values.length;
    yield machine.enter(workspace.codeOf(workspace.restOf(toList(heading)), 'values'));
    const numbers: number[] = [];
    for (const bound of machine.values.splice(height)) {
      numbers.push(toNumber(bound instanceof List ? yield* workspace.valueOf(bound) : bound));
    }
    return numbers;
  }

  const counterOf = (heading: Value): string => nameOf(toList(heading).items[0]).replace(/^[:"]/, '');
  /** None of these gives a value. */
  const loop = (steps: (first: Value, second: Value) => Steps): Primitive => ({
    ...coroutine(machine, steps),
    mayReturnValue: false,
  });
  const iteration = (): Value => variables.get(ITERATION) ?? -1;
  return {
    repeat: constantTime(action((times, list) => count(ITERATION, toNumber(times), list))),
    forever: constantTime(action((list) => count(ITERATION, Infinity, list))),
    repcount: query(iteration),
    '#': query(() => workspace.slots?.position ?? iteration()),
    while: loop((test, list) => loopWhile(true, test, list, false)),
    until: loop((test, list) => loopWhile(false, test, list, false)),
    'do.while': loop((list, test) => loopWhile(true, test, list, true)),
    'do.until': loop((list, test) => loopWhile(false, test, list, true)),
    for: loop(function* (heading, list) {
      const bounds = yield* boundsOf(heading);
      if (bounds.length < 2 || bounds.length > 3) {
        throw new ScriptError('FOR needs [name start end] or [name start end step]');
      }
      const [from, to, step = to < from ? -1 : 1] = bounds;
      const last = step === 0 ? Infinity : (to - from) / step + COUNTER_SLACK;
      yield loopOver(counterOf(heading), list, (index) => (index <= last ? from + index * step : undefined));
      return undefined;
    }),
    dotimes: loop(function* (heading, list) {
      const bounds = yield* boundsOf(heading);
      if (bounds.length !== 1) throw new ScriptError('DOTIMES needs [name times]');
      yield count(counterOf(heading), bounds[0], list);
      return undefined;
    }),
  };
}
