/** Logo's conditions, and its ways to run, leave and define code. */
import { excerpt, ScriptError } from '../script-error.js';
import { action, control, coroutine, type Primitive, query, type Table } from '../script/primitives.js';
import { List, toList, toText, type Value } from '../script/values.js';
import { isMember, isTrue } from './data.js';
import { procedureFromText } from './procedures.js';
import { nameOf, type Workspace } from './workspace.js';

/** No program can spell this as its own variable, since names are kept in lower case. */
const TESTED = 'TEST';

export function controlCommands(workspace: Workspace): Table {
  const { machine, variables } = workspace;
  const ifTested = (wanted: boolean): Primitive =>
    control((list) => variables.get(TESTED) === wanted && workspace.run(list));
  const isElse = (test: Value): boolean => typeof test === 'string' && test.toLowerCase() === 'else';
  const define = (isMacro: boolean): Primitive =>
    action((name, text) => workspace.define(nameOf(name), { ...procedureFromText(toList(text)), isMacro }));
  return {
    if: {
      ...control((test: Value, yes: Value, no?: Value) => {
        const chosen = isTrue(test) ? yes : no;
        if (chosen !== undefined) workspace.run(chosen);
      }),
      inputs: 2,
      optional: 1,
    },
    ifelse: control((test, yes, no) => workspace.run(isTrue(test) ? yes : no)),
    test: action((test) => workspace.makeLocal(TESTED, isTrue(test))),
    'iftrue ift': ifTested(true),
    'iffalse iff': ifTested(false),
    case: control((value, clauses) => {
      const chosen = toList(clauses).items.find((clause) => {
        const [values = ''] = toList(clause).items;
        return isElse(values) || isMember(value, values);
      });
      if (chosen) workspace.run(workspace.restOf(toList(chosen)));
    }),
    cond: coroutine(machine, function* (clauses) {
      for (const clause of toList(clauses).items.map(toList)) {
        const [test = ''] = clause.items;
        if (isElse(test) || isTrue(yield* workspace.valueOf(test)))
          return yield workspace.run(workspace.restOf(clause));
      }
      return undefined;
    }),
    run: control((list) => workspace.run(list)),
    runresult: coroutine(machine, function* (list) {
      const result = yield workspace.run(list);
      return new List(result === undefined ? [] : [result]);
    }),
    stop: action(() => machine.returnWith(undefined)),
    'output op': { ...action((value) => machine.returnWith(value)), isConstantTime: true },
    'bye halt': action(() => machine.unwind()),
    catch: control((tag, list) => workspace.run(list, { catches: nameOf(tag) })),
    throw: {
      ...action((tag: Value, value?: Value) => {
        const name = nameOf(tag);
        if (name === 'error')
          throw new ScriptError(`the program stops with an error: ${excerpt(toText(value ?? tag))}`);
        if (machine.throwTo(name)) machine.result = value;
        else if (name === 'toplevel' || name === 'system') machine.unwind();
        else throw new ScriptError(`there is no CATCH for ${excerpt(name)}`);
      }),
      inputs: 1,
      range: [1, 2],
    },
    error: query(() => {
      const message = machine.caughtError;
      machine.caughtError = undefined;
      return new List(message === undefined ? [] : [0, message]);
    }),
    define: define(false),
    '.defmacro': define(true),
    copydef: action((name, original) => workspace.copy(nameOf(name), nameOf(original))),
    'definedp defined?': query((name) => workspace.procedures.has(nameOf(name))),
    'primitivep primitive?': query((name) => workspace.primitives.has(nameOf(name))),
    'procedurep procedure?': query(
      (name) => workspace.procedures.has(nameOf(name)) || workspace.primitives.has(nameOf(name)),
    ),
  };
}
