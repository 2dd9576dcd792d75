/** Unsaved edits of a turtle. */
import { useState } from 'preact/hooks';
import type { Draft } from '../../protocol.js';
import { loadWork, saveWork } from '../state/local-storage.js';

type Edits = Partial<Pick<Draft, 'code' | 'name' | 'canvas'>>;
/** With the version of the turtle that the first of them was made to. */
type StoredEdits = Edits & { baseVersion?: string };

/** What the browser had no room for. It lasts as long as the page, which therefore asks before it is left. */
const unstored = new Map<string, StoredEdits>();
addEventListener('beforeunload', (event) => unstored.size > 0 && event.preventDefault());

export interface Editing {
  draft: Draft;
  isEdited: boolean;
  baseVersion?: string;
  edit: (edits: Edits) => void;
  revert: () => void;
  /** Forgets the edits that a saved draft holds, but none that were made since. */
  markSaved: (saved: Draft, stored?: { code: string; version: string }) => void;
}

/** A turtle with the user's unsaved changes, which are remembered under `place` across reloads. */
export function useEdits(stored: Draft, place: string, version?: string): Editing {
  // A turtle's file has no layout. Until the page is left, the user's own stands, so that saving moves no cursor.
  const [layout, setLayout] = useState<{ typed: string; storedCode?: string }>();
  const saved = layout?.storedCode === stored.code ? { ...stored, code: layout.typed } : stored;
  const key = `edits.${place}`;
  const [edits, setEdits] = useState<StoredEdits>(() => unstored.get(key) ?? loadWork(key) ?? {});
  const changes = differing(edits, saved);
  const store = (next: Edits, baseVersion?: string): StoredEdits => {
    const value = isEmpty(next) ? undefined : { ...next, baseVersion };
    if (saveWork(key, value) || !value) unstored.delete(key);
    else unstored.set(key, value);
    return value ?? {};
  };
  const baseOf = (some: StoredEdits): string | undefined =>
    isEmpty(differing(some, saved)) ? version : (some.baseVersion ?? version);
  return {
    draft: { ...saved, ...changes, score: 'code' in changes || 'canvas' in changes ? undefined : saved.score },
    isEdited: !isEmpty(changes),
    baseVersion: baseOf(edits),
    edit: (more) => setEdits((before) => store(differing({ ...before, ...more }, saved), baseOf(before))),
    revert: () => setEdits(store({})),
    markSaved: (draft, now) => {
      setLayout({ typed: draft.code, storedCode: now?.code });
      setEdits((before) => store(differing(before, draft), now?.version));
    },
  };
}

function isEmpty(edits: Edits): boolean {
  return Object.keys(edits).length === 0;
}

function differing({ baseVersion: _, ...edits }: StoredEdits, from: Draft): Edits {
  return Object.fromEntries(
    Object.entries(edits).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(from[key as keyof Edits])),
  );
}
