import { setFlagsFromString } from 'node:v8';

/** That of Node 24. A later V8 may have dropped the flag, and would complain of it. */
const LAST_KNOWN_V8 = 13;
/** Bytes of bytecode that V8 may inline into one function, where it would take 920. */
const INLINING_BUDGET = 150;

/**
 * Compiling a search takes V8 about as long as a short run does, and less inlining makes that cheaper without slowing
 * the hot loops. The flag holds for the whole process, so the commands set it and the library does not.
 */
export function tuneCompiler(): void {
  if (parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING_BUDGET}`);
}
