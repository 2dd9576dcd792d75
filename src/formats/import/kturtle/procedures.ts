/** The commands that a KTurtle script defines for itself. */
import type { Source } from '../options.js';
import { errorAt, excerpt } from '../script-error.js';
import type { Token } from '../script/compiler.js';
import type { Code } from '../script/stack-machine.js';

/** A command that the program defines with `learn`. */
export interface Procedure {
  inputs: string[];
  /** The offset of the bracket that opens it. */
  bodyAt: number;
  /** Filled in when the compiler gets there. */
  body: Code;
}

/** Reads every heading ahead, so that commands may call each other in any order. */
export function declaredProcedures(tokens: readonly Token[], source: Source): Map<string, Procedure> {
  const procedures = new Map<string, Procedure>();
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'name' || text.toLowerCase() !== 'learn') return;
    const name = tokens[index + 1];
    if (name.kind !== 'name') throw errorAt(source, name.at, 'learn needs a name for the new command');
    if (procedures.has(name.text)) throw errorAt(source, name.at, `${excerpt(name.text)} has been learnt already`);
    let next = index + 2;
    const accept = (symbol: string): boolean =>
      tokens[next].kind === 'symbol' && tokens[next].text === symbol && ++next > 0;
    const inputs: string[] = [];
    const inParentheses = accept('(');
    for (let more = true; more && ['name', 'variable'].includes(tokens[next].kind); more = accept(',')) {
      inputs.push(tokens[next++].text);
    }
    if (inParentheses && !accept(')')) throw errorAt(source, tokens[next].at, 'expected "," or ")" after an input');
    procedures.set(name.text, { inputs, bodyAt: tokens[next].at, body: [] });
  });
  return procedures;
}
