/** Where a Logo program keeps things: variables, stacks and queues, arrays and property lists. */
import { checkLimit } from '../script-error.js';
import { action, constantTime, type Primitive, query, type Table } from '../script/primitives.js';
import { List, LogoArray, refuse, toList, toNumber, type Value } from '../script/values.js';
import { fullPartsOf, offsetOf, partsOf, spliced } from './data.js';
import { nameOf, type Workspace } from './workspace.js';

const EMPTY = new List([]);

export function storageCommands(workspace: Workspace): Table {
  return { ...variableCommands(workspace), ...arrayCommands(workspace), ...propertyCommands() };
}

function variableCommands(workspace: Workspace): Table {
  const { machine, variables } = workspace;
  const change = (name: Value, alter: (items: readonly Value[]) => Value[]): void => {
    const { items } = toList(workspace.get(nameOf(name)));
    machine.spend(items.length);
    variables.set(nameOf(name), new List(alter(items)));
  };
  const declare = (act: (name: string) => void): Primitive => ({
    ...action((...inputs) => spliced(inputs).forEach((name) => act(nameOf(name)))),
    inputs: 1,
    range: [1, Infinity],
  });
  return {
    make: constantTime(action((name, value) => variables.set(nameOf(name), value))),
    name: constantTime(action((value, name) => variables.set(nameOf(name), value))),
    localmake: constantTime(action((name, value) => workspace.makeLocal(nameOf(name), value))),
    local: declare((name) => workspace.makeLocal(name, undefined)),
    global: declare(nameOf),
    thing: constantTime(query((name) => workspace.get(nameOf(name)))),
    'namep name?': query((name) => variables.get(nameOf(name)) !== undefined),
    push: action((name, item) => change(name, (items) => [item, ...items])),
    queue: action((name, item) => change(name, (items) => [...items, item])),
    'pop dequeue': query((name) => {
      const [first] = fullPartsOf(workspace.get(nameOf(name)));
      change(name, (items) => items.slice(1));
      return first;
    }),
  };
}

function arrayCommands({ machine }: Workspace): Table {
  function arrayOf([size, ...inner]: readonly Value[], origin: number): LogoArray {
    const length = toNumber(size);
    if (!Number.isInteger(length) || length < 0) refuse('a whole size', size);
    checkLimit('the length of a text or list', length);
    checkLimit('nesting', inner.length);
    machine.spend(length);
    return new LogoArray(
      Array.from({ length }, () => (inner.length > 0 ? arrayOf(inner, origin) : EMPTY)),
      origin,
    );
  }
  const withOrigin = (make: (value: Value, origin: number) => Value): Primitive => ({
    ...query((value: Value, origin: Value = 1) => make(value, toNumber(origin))),
    inputs: 1,
    range: [1, 2],
  });
  const itemAt = (indexes: readonly Value[], array: Value): Value =>
    indexes.reduce((inner, index) => partsOf(inner)[offsetOf(index, inner)], array);
  const setItem = (index: Value, array: Value, value: Value): void => {
    (array instanceof LogoArray ? array : refuse('an array', array)).items[offsetOf(index, array)] = value;
  };
  return {
    array: withOrigin((size, origin) => arrayOf([size], origin)),
    mdarray: withOrigin((sizes, origin) => arrayOf([...fullPartsOf(sizes)], origin)),
    listtoarray: withOrigin((list, origin) => new LogoArray([...toList(list).items], origin)),
    arraytolist: query((array) => new List([...partsOf(array)])),
    'arrayp array?': constantTime(query((value) => value instanceof LogoArray)),
    'setitem .setitem': constantTime(action(setItem)),
    mditem: constantTime(query((indexes, array) => itemAt(toList(indexes).items, array))),
    mdsetitem: constantTime(
      action((indexes, array, value) => {
        const path = [...fullPartsOf(indexes)];
        setItem(path[path.length - 1], itemAt(path.slice(0, -1), array), value);
      }),
    ),
  };
}

function propertyCommands(): Table {
  const lists = new Map<string, Map<string, Value>>();
  const listNamed = (name: Value): Map<string, Value> => {
    const list = lists.get(nameOf(name)) ?? new Map<string, Value>();
    lists.set(nameOf(name), list);
    return list;
  };
  return {
    pprop: action((name, property, value) => listNamed(name).set(nameOf(property), value)),
    gprop: constantTime(query((name, property) => listNamed(name).get(nameOf(property)) ?? EMPTY)),
    remprop: action((name, property) => listNamed(name).delete(nameOf(property))),
    plist: query((name) => new List([...listNamed(name)].flat())),
  };
}
