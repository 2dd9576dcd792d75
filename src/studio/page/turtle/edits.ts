/** Unsaved edits of a turtle. */
import { useState } from 'preact/hooks';
import type { Draft } from '../../protocol.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';

type Edits = Partial<Pick<Draft, 'code' | 'name' | 'canvas'>>;

/** What the browser had no room for. It lasts as long as the page, which therefore asks before it is left. */
const unstored = new Map<string, Edits>();
addEventListener('beforeunload', (event) => unstored.size > 0 && event.preventDefault());

export interface Editing {
  draft: Draft;
  isEdited: boolean;
  edit: (edits: Edits) => void;
  /** Forgets the edits that a saved draft holds, but none that were made since. */
  markSaved: (saved: Draft, storedCode?: string) => void;
}

/** A turtle with the user's unsaved changes, which are remembered under `place` across reloads. */
export function useEdits(stored: Draft, place: string): Editing {
  // A turtle's file has no layout. Until the page is left, the user's own stands, so that saving moves no cursor.
  const [layout, setLayout] = useState<{ typed: string; storedCode?: string }>();
  const saved = layout?.storedCode === stored.code ? { ...stored, code: layout.typed } : stored;
  const key = `edits.${place}`;
  const [edits, setEdits] = useState<Edits>(() => unstored.get(key) ?? loadLocal(key) ?? {});
  const changes = differing(edits, saved);
  const isEdited = Object.keys(changes).length > 0;
  const store = (next: Edits): Edits => {
    if (saveLocal(key, Object.keys(next).length > 0 ? next : undefined)) unstored.delete(key);
    else unstored.set(key, next);
    return next;
  };
  return {
    draft: { ...saved, ...changes, score: 'code' in changes || 'canvas' in changes ? undefined : saved.score },
    isEdited,
    edit: (more) => setEdits((before) => store(differing({ ...before, ...more }, saved))),
    markSaved: (draft, storedCode) => {
      setLayout({ typed: draft.code, storedCode });
      setEdits((before) => store(differing(before, draft)));
    },
  };
}

function differing(edits: Edits, from: Draft): Edits {
  return Object.fromEntries(
    Object.entries(edits).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(from[key as keyof Edits])),
  );
}
