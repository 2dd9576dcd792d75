/** Logo's dealings with its user and its computer. Text is kept, questions get the given answers, and no file is read. */
import type { ImportOptions } from '../options.js';
import type { RecordingPen } from '../recording-pen.js';
import { ScriptError } from '../script-error.js';
import { answererFor } from '../script/outside-input.js';
import { action, ignored, type Primitive, query, type Table } from '../script/primitives.js';
import { List, toText, type Value } from '../script/values.js';

/** A loop that runs until a key is pressed is given this many iterations. */
const PATIENCE = 1000;
/** The clock moves on by this many milliseconds each time it is read, so that every import draws the same. */
const CLOCK_TICK = 10;

const IGNORED_BY_INPUTS = [
  `cleartext ct erall erns erps erpls buryall unburyall edall poall pots pops pons nodribble status nostatus soundoff
   yield noyield eventcheck keyboardoff mouseoff gc increasefont decreasefont`,
  `wait ignore bury unbury buryname unburyname erase er ern erpl trace untrace po pot save setcursor setmargins
   settextsize settextfont setfocus icon unicon sound soundon tone cleartimer`,
  'messagebox settextcolor settc windowset playwave',
];

function unavailable(names: string, reason: string): Table {
  const refusal = (name: string): Primitive => {
    const message = `${name.toUpperCase()} ${reason}`;
    const run = (): never => {
      throw new ScriptError(message);
    };
    return { inputs: 0, range: [0, Infinity], returnsValue: true, unavailable: message, run };
  };
  return Object.fromEntries(names.split(' ').map((name) => [name, refusal(name)]));
}

export function consoleCommands(pen: RecordingPen, options: ImportOptions, note: (text: string) => void): Table {
  const answer = answererFor(options);
  const plain = (value: Value): string => (value instanceof List ? value.items.map(toText).join(' ') : toText(value));
  const wordsIn = (reply: Value): List => new List(toText(reply).match(/\S+/g) ?? []);
  const writer = (textOf: (value: Value) => string): Primitive => ({
    ...action((...inputs) => pen.print(() => inputs.map(textOf).join(' '))),
    inputs: 1,
    range: [0, Infinity],
  });
  let [keyChecks, milliseconds] = [0, 0];
  return {
    ...Object.fromEntries(IGNORED_BY_INPUTS.map((names, inputs) => [names.replace(/\s+/g, ' '), ignored(inputs)])),
    'print pr type': writer(plain),
    show: writer(toText),
    'readword rw readrawline': query(() => answer('READWORD')),
    'readchar rc': query(() => answer('READCHAR')),
    'readlist rl': query(() => wordsIn(answer('READLIST'))),
    questionbox: query((_title, question) => wordsIn(answer(plain(question)))),
    yesnobox: query((_title, question) => {
      if (options.answers?.length) return /^[yt]/i.test(toText(answer(plain(question))));
      note('said yes to YESNOBOX; for no, import it with --answer no');
      return true;
    }),
    timemilli: query(() => (milliseconds += CLOCK_TICK)),
    'keyp key?': query(() => {
      if (++keyChecks <= PATIENCE) return false;
      note(`it runs until a key is pressed, and was stopped after looking for one ${PATIENCE} times`);
      return true;
    }),
    ...unavailable(
      'load cslsload openread openwrite openappend openupdate shell dllload',
      'needs other files, which an import never touches',
    ),
    ...unavailable(
      'mousepos clickpos button buttonp mouseon keyboardon settimer windowcreate dialogcreate selectbox',
      'belongs to an interactive program, which cannot be imported',
    ),
    ...unavailable('pixel bitcopy bitcut', 'reads pixels, and an import has only lines'),
    ...unavailable('time', 'reads the date, and an import always draws the same'),
    ...unavailable('goto tag', 'is a part of Logo that cannot be imported'),
  };
}
