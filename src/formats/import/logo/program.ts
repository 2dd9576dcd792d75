/** Runs a whole Logo file: its top level, its STARTUP list, and then a call if it needs one. */
import { InputError, SourceError } from '../../../support/errors.js';
import { RecordingPen } from '../recording-pen.js';
import { EndlessError } from '../script-error.js';
import type { Steps } from '../script/stack-machine.js';
import { List } from '../script/values.js';
import { entryPointOf } from './entry-point.js';
import { type Section, sectionsOf } from './procedures.js';
import { wordsOf } from './words.js';
import { Workspace } from './workspace.js';

export function runProgram(
  workspace: Workspace,
  pen: RecordingPen,
  call: string | undefined,
  notes: Set<string>,
): void {
  const { machine, procedures } = workspace;
  const { source } = machine;
  const sections = sectionsOf(wordsOf(source), source);
  machine.run([{ at: 0, run: (): void => machine.start(load(workspace, sections, call === undefined)) }]);
  const unused = new Map([...procedures].filter(([, procedure]) => !workspace.used.has(procedure)));
  if (call === undefined && (pen.hasDrawn || unused.size === 0)) return;
  const text = call ?? entryPointOf(unused, source.file);
  if (call === undefined) notes.add(`it draws nothing by itself, so its procedure ${text} was called`);
  // The call has no place in the file: its errors are put at the very end, which no other code can have.
  const atEnd = {
    at: source.text.length + 1,
    run: (): void => workspace.run(withoutPlaces(wordsOf({ text, file: '--call' }))),
  };
  try {
    machine.run([atEnd]);
  } catch (error) {
    const isInCall = error instanceof SourceError && machine.at === atEnd.at && error.place.file === source.file;
    throw isInCall && !(error.cause instanceof EndlessError) ? new InputError(`--call: ${error.reason}`) : error;
  }
}

function withoutPlaces(list: List): List {
  return new List(list.items.map((item) => (item instanceof List ? withoutPlaces(item) : item)));
}

/** Runs the file from top to bottom, and then any list in STARTUP. */
function* load(workspace: Workspace, sections: readonly Section[], runsStartup: boolean): Steps {
  // A call may stand above its definition, although most Logos would refuse that.
  for (const section of sections) {
    if ('name' in section && !workspace.procedures.has(section.name)) workspace.define(section.name, section.procedure);
  }
  for (const section of sections) {
    if ('name' in section) workspace.define(section.name, section.procedure);
    else yield workspace.machine.enter(workspace.codeOf(section.code));
  }
  const startup = workspace.variables.get('startup');
  if (runsStartup && startup instanceof List) yield workspace.run(startup);
  return undefined;
}
