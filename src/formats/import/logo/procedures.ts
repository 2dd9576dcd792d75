/** Reads the definitions between TO and END. */
import type { Source } from '../options.js';
import { errorAt, excerpt } from '../script-error.js';
import { List, type Value } from '../script/values.js';

/** What a program defines with TO and END. */
export interface Procedure {
  inputs: string[];
  body: List;
  /** Whether OUTPUT stands anywhere in it. */
  mayOutput: boolean;
}

function isWord(item: Value | undefined, pattern: RegExp): item is string {
  return typeof item === 'string' && pattern.test(item);
}

function outputs(item: Value): boolean {
  return item instanceof List ? item.items.some(outputs) : isWord(item, /^\(?(output|op)(\(|$)/i);
}

/** Takes the definitions out of a program, so that they may stand in any order. A later one replaces an earlier. */
export function splitProcedures(program: List, source: Source): { main: List; procedures: Map<string, Procedure> } {
  const { items, places = [] } = program;
  const procedures = new Map<string, Procedure>();
  const kept: number[] = [];
  for (let index = 0; index < items.length; index++) {
    if (isWord(items[index], /^end$/i)) throw errorAt(source, places[index], 'this END has no TO before it');
    if (!isWord(items[index], /^to$/i)) {
      kept.push(index);
      continue;
    }
    const start = places[index];
    const name = items.at(++index);
    if (!isWord(name, /^(?![\d.]+$)[^-:"+*/=<>()]+$/))
      throw errorAt(source, start, 'TO needs a name for the procedure');
    const inputs: string[] = [];
    for (let input = items.at(++index); isWord(input, /^:./); input = items.at(++index)) {
      inputs.push(input.slice(1).toLowerCase());
    }
    const first = index;
    while (index < items.length && !isWord(items[index], /^(end|to)$/i)) index++;
    if (!isWord(items.at(index), /^end$/i)) throw errorAt(source, start, `TO ${excerpt(name)} has no END`);
    const body = new List(items.slice(first, index), places.slice(first, index));
    procedures.set(name.toLowerCase(), { inputs, body, mayOutput: outputs(body) });
  }
  const pick = <T>(all: readonly T[]): T[] => kept.map((index) => all[index]);
  return { main: new List(pick(items), pick(places)), procedures };
}
