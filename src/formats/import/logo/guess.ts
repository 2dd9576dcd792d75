/** Judges a guess at a Logo program's dialect: whether to try another, and what to tell the user. */
import { withCommas } from '../../../support/text.js';
import { signsOfDialect } from '../detect.js';
import type { Source } from '../options.js';
import { BLACK } from '../recording-pen.js';
import {
  type Dialect,
  type DialectEvidence,
  type Difference,
  JSLOGO,
  MSWLOGO,
  OLD_UCBLOGO,
  UCBLOGO,
  VRMATH,
} from './dialects.js';

/** Programs for levels up to 255 often overshoot a little, but not this far. */
const LOWEST_SIXTEEN_BIT_LEVEL = 4096;

/** The dialect that has the colours which a program used, if its present one does not. */
export function dialectForColours(dialect: Dialect, evidence: DialectEvidence, source: Source): Dialect {
  if (evidence.highestBareLevel > MSWLOGO.fullLevel) return VRMATH;
  if (dialect !== UCBLOGO) return dialect;
  if (evidence.highestLevel >= LOWEST_SIXTEEN_BIT_LEVEL) return OLD_UCBLOGO;
  if (signsOfDialect(source).isSure) return dialect;
  if (evidence.highestLevel > UCBLOGO.fullLevel) return MSWLOGO;
  return evidence.namesColours ? JSLOGO : dialect;
}

/** What a difference came to in this dialect, and the dialect in which it would not have. */
function explain(difference: Difference, dialect: Dialect): [effect: string, rival: Dialect] {
  const sibling = dialect.language === 'logo' ? MSWLOGO : UCBLOGO;
  const isVrmath = dialect === VRMATH;
  switch (difference) {
    case 'levels':
      return [`colour levels run to ${withCommas(dialect.fullLevel)}`, sibling];
    case 'bare levels':
      return isVrmath ? ['three bare levels run to 1000', MSWLOGO] : ['three bare levels run to 255', VRMATH];
    case 'paper':
      return [`the pen starts ${dialect.paper === BLACK ? 'white on black' : 'black on white'}`, sibling];
    case 'arc':
      return [`ARC starts ${dialect.arcStart === 0 ? 'ahead of' : 'behind'} the turtle`, sibling];
    case 'home':
      return isVrmath ? ['HOME keeps the heading', UCBLOGO] : ['HOME turns the turtle north', VRMATH];
    case 'erase':
      return isVrmath ? ['PENERASE undoes a move', UCBLOGO] : ['PENERASE draws in the background’s colour', VRMATH];
  }
}

/** A warning, if the drawing depends on a guess that the file leaves open. */
export function doubtAbout(dialect: Dialect, evidence: DialectEvidence, source: Source): string | undefined {
  const { isSure, couldBeVrmath } = signsOfDialect(source);
  if ((isSure && dialect !== OLD_UCBLOGO) || evidence.highestBareLevel > MSWLOGO.fullLevel) return undefined;
  const doubts = [...evidence.differences]
    .map((difference) => explain(difference, dialect))
    .filter(([, rival]) => rival !== VRMATH || couldBeVrmath);
  if (doubts.length === 0) return undefined;
  const effects = doubts.map(([effect]) => effect).join(' and ');
  const flags = [...new Set(doubts.map(([, { language }]) => language))].join(' or ');
  return `read as ${dialect.title}, where ${effects}; for another dialect, import it with --language ${flags}`;
}
