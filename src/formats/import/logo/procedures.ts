/** Reads definitions: those between TO and END, and those that are given as a list. */
import type { Source } from '../options.js';
import { errorAt, excerpt, withPosition } from '../script-error.js';
import { List, refuse, toList, toWord, type Value } from '../script/values.js';

export interface Procedure {
  required: string[];
  /** Each with the code for its value when a call leaves it out. */
  optional: { name: string; otherwise: List }[];
  /** The name for a list of any further inputs. */
  rest: string | undefined;
  /** How many inputs a call has, unless it is in parentheses. */
  usualInputs: number;
  body: List;
  /** Whether OUTPUT stands anywhere in it. */
  mayOutput: boolean;
  /** What a macro outputs is run in its place. */
  isMacro: boolean;
}

/** A program's top level, in order. */
export type Section = { code: List } | { name: string; procedure: Procedure };

function isWord(item: Value | undefined, pattern: RegExp): item is string {
  return typeof item === 'string' && pattern.test(item);
}

function outputs(item: Value): boolean {
  return item instanceof List ? item.items.some(outputs) : isWord(item, /^\(?(output|op)(\(|$)/i);
}

function procedureOf(heading: readonly Value[], body: List): Procedure {
  const nameIn = (input: Value): string => toWord(input).replace(/^[:"]/, '').toLowerCase();
  const procedure: Procedure = {
    required: [],
    optional: [],
    rest: undefined,
    usualInputs: 0,
    body,
    mayOutput: outputs(body),
    isMacro: false,
  };
  for (const input of heading) {
    if (!(input instanceof List)) {
      procedure.usualInputs = /^\d+$/.test(toWord(input)) ? Number(input) : procedure.required.push(nameIn(input));
    } else if (input.items.length > 1) {
      procedure.optional.push({ name: nameIn(input.items[0]), otherwise: input.slice(1) });
    } else {
      procedure.rest = nameIn(input.items.at(0) ?? input);
    }
  }
  return procedure;
}

/** From DEFINE's form: a list of the inputs, and then a list for each line. */
export function procedureFromText(text: List): Procedure {
  const [heading, ...lines] = text.items.map(toList);
  if (text.items.length === 0) refuse('a list of inputs and then the lines', text);
  const places = lines.every((line) => line.places) ? lines.flatMap((line) => line.places ?? []) : undefined;
  const items = lines.flatMap((line) => line.items);
  return procedureOf(heading.items, new List(items, places));
}

export function sectionsOf(program: List, source: Source): Section[] {
  const { items, places = [] } = program;
  const startsDefinition = (index: number): boolean => isWord(items[index], /^(to|\.macro)$/i);

  /** Inputs stand on the line of TO. A whole procedure may stand there too, and then each input needs its colon. */
  function headingEnd(first: number, end: number): number {
    const lineEnd = /(?<!~)\n|$/g;
    lineEnd.lastIndex = places[first - 1];
    const lineEndsAt = (lineEnd.exec(source.text) as RegExpExecArray).index;
    const onLine = items.slice(first, end).filter((_, at) => places[first + at] < lineEndsAt);
    const isInput = (item: Value, at: number): boolean =>
      item instanceof List || isWord(item, /^[:"]?[^\d:"]/) || (at > 0 && onLine[at - 1] instanceof List);
    const hasCode = onLine.some((item) => isWord(item, /^[^\d:"]/)) && onLine.some((item) => !isWord(item, /^[^\d:"]/));
    if (places[end] >= lineEndsAt && !hasCode && onLine.every(isInput)) return first + onLine.length;
    let index = first;
    while (isWord(items[index], /^:./)) index++;
    return index;
  }

  const sections: Section[] = [];
  let codeStart = 0;
  for (let index = 0; index < items.length; index++) {
    if (isWord(items[index], /^end$/i)) throw errorAt(source, places[index], 'this END has no TO before it');
    if (!startsDefinition(index)) continue;
    const start = index;
    const name = items.at(++index);
    if (!isWord(name, /^(?![\d.]+$)[^-:"+*/=<>()]+$/)) {
      throw errorAt(source, places[start], 'TO needs a name for the procedure');
    }
    do index++;
    while (index < items.length && !isWord(items[index], /^end$/i) && !startsDefinition(index));
    if (!isWord(items.at(index), /^end$/i)) throw errorAt(source, places[start], `TO ${excerpt(name)} has no END`);
    const bodyStart = headingEnd(start + 2, index);
    const heading = items.slice(start + 2, bodyStart);
    const procedure = withPosition(
      source,
      () => places[start],
      () => procedureOf(heading, program.slice(bodyStart, index)),
    );
    procedure.isMacro = isWord(items[start], /^\./);
    sections.push({ code: program.slice(codeStart, start) }, { name: name.toLowerCase(), procedure });
    codeStart = index + 1;
  }
  return [...sections, { code: program.slice(codeStart) }];
}
