/** The dialog that copies a turtle into a gene pool. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AddedTurtles, Draft, LibraryView } from '../../protocol.js';
import { Field } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { apiPath, call } from '../state/api.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { showSuccess } from '../state/notices.js';
import { useResource } from '../state/resource.js';
import { draftOf } from '../state/transfers.js';
import { NameField } from './new-pool-dialogs.js';

const NEW_POOL = '';

interface KeepProps {
  draft: Draft;
  onKept?: (result: AddedTurtles) => void;
  onClose: () => void;
}

export function KeepDialog({ draft, onKept, onClose }: KeepProps): VNode | null {
  const { value: library } = useResource<LibraryView>(apiPath('pools'));
  const [wanted, setWanted] = useState(loadLocal<string>('keep'));
  if (!library) return null;
  const names = library.pools.filter(({ isStarter, breeding }) => !isStarter && !breeding).map(({ name }) => name);
  const chosen = [...names, NEW_POOL].find((name) => name === wanted) ?? names.at(0) ?? NEW_POOL;

  const keep = async ({ name = chosen }: Record<string, string>): Promise<void> => {
    // The name becomes part of an address, where dots alone would mean something else.
    if (/^[.\s]*$/.test(name)) throw new Error('give the gene pool a name');
    const result = await call<AddedTurtles>('POST', apiPath('pools', name.trim(), 'turtles'), draftOf(draft));
    saveLocal('keep', result.pool);
    showSuccess(
      result.added > 0 ? `Kept ${draft.name} in ${result.pool}.` : `${result.pool} has this program already.`,
    );
    onKept?.(result);
  };
  return (
    <Dialog title={`Keep ${draft.name}`} action="Keep" onSubmit={keep} onClose={onClose}>
      {names.length === 0 ? (
        <p class="note">It goes into a gene pool. Name your first one.</p>
      ) : (
        <Field label="Gene pool">
          <select value={chosen} onChange={({ currentTarget }) => setWanted(currentTarget.value)}>
            {names.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
            <option value={NEW_POOL}>A new gene pool…</option>
          </select>
        </Field>
      )}
      {chosen === NEW_POOL && <NameField name={names.length === 0 ? 'Favourites' : undefined} />}
    </Dialog>
  );
}
