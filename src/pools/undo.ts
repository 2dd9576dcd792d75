/** Saves a change to a pool's folder so that it can be undone, and undoes and redoes it. The caller holds the lock. */
import { InputError } from '../support/errors.js';
import { layOut, type Snapshot } from './folder.js';
import { type Change, touchesTurtles } from './history.js';
import type { Patch } from './journal.js';
import { FORMAT_VERSION, type Manifest, printStored } from './manifest.js';
import type { Contents } from './pool.js';

/** The patch that brings the manifest and these files back to what they are in the snapshot. */
function patchTo(snapshot: Snapshot, files: Patch['files'], label: string): Patch {
  return {
    formatVersion: FORMAT_VERSION,
    label,
    manifest: layOut(snapshot, snapshot).manifest,
    files: Object.fromEntries(Object.keys(files).map((file) => [file, snapshot.texts.get(file) ?? null])),
  };
}

/** Something that changes nothing, such as a second like, leaves both stacks as they are. */
export async function saveChange(before: Snapshot, contents: Contents, label: string): Promise<void> {
  const { manifest, files } = layOut(contents, before);
  if (Object.keys(files).length === 0 && printStored(manifest) === printStored(before.manifest)) return;
  const back = patchTo(before, files, label);
  await before.history.commit(back, { ...back, manifest, files });
}

/** Undoes a change and gives its label. */
export async function undoChange(now: Snapshot, change: Change): Promise<string> {
  const patch = await now.history.patchOf(change);
  const manifest = (touchesTurtles(change) ? withEarlierTurtles : withEarlierMarks)(now.manifest, patch.manifest);
  const redo = { ...patchTo(now, patch.files, patch.label), expected: patch.files };
  await now.history.undo(change, { ...patch, manifest }, redo);
  return patch.label;
}

/** Marks and multipliers that were set since are kept. */
function withEarlierTurtles(now: Manifest, earlier: Manifest): Manifest {
  const generation = earlier.breeding?.generation ?? 0;
  return {
    ...now,
    breeding: now.breeding && { ...now.breeding, generation, undone: now.breeding.undone + 1 },
    turtles: withMarksOf(now.turtles, earlier.turtles),
  };
}

function withEarlierMarks(now: Manifest, earlier: Manifest): Manifest {
  const { multipliers, stray } = earlier.breeding ?? {};
  const breeding =
    now.breeding && multipliers && stray !== undefined ? { ...now.breeding, multipliers, stray } : now.breeding;
  return { ...now, breeding, turtles: withMarksOf(earlier.turtles, now.turtles) };
}

function withMarksOf(marked: Manifest['turtles'], turtles: Manifest['turtles']): Manifest['turtles'] {
  const byFile = new Map(marked.map((item) => [item.file, item]));
  return turtles.map((item) => byFile.get(item.file) ?? item);
}

/** Makes an undone change again, and gives its label. */
export async function redoChange(now: Snapshot, change: Change): Promise<string> {
  const { expected, ...forward } = await now.history.redoOf(change);
  const back = patchTo(now, forward.files, forward.label);
  const edited = Object.keys(forward.files).find(
    (file) => back.files[file] !== expected[file] || now.skipped.includes(file),
  );
  if (edited !== undefined) {
    throw new InputError(`cannot redo the ${forward.label}: ${edited} has been changed by hand since it was undone`);
  }
  await now.history.redo(change, back, forward);
  return forward.label;
}
