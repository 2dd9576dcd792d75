/** The dialogs that create a gene pool or a population. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Choices, type LibraryView, type PoolView } from '../../protocol.js';
import { Field } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { apiPath, call } from '../state/api.js';
import { useResource } from '../state/resource.js';
import { go } from '../state/route.js';

export function NameField({ name }: { name?: string }): VNode {
  return (
    <Field label="Name">
      <input type="text" name="name" defaultValue={name} required autocomplete="off" />
    </Field>
  );
}

export function NewGenePoolDialog({ onClose }: { onClose: () => void }): VNode {
  const create = async ({ name }: Record<string, string>): Promise<void> =>
    go('library', (await call<PoolView>('POST', apiPath('pools'), { name: name.trim() })).name);
  return (
    <Dialog title="New gene pool" action="Create" onSubmit={create} onClose={onClose}>
      <p class="note">A gene pool keeps good turtles, and can be the start of later populations.</p>
      <NameField />
    </Dialog>
  );
}

export function NewPopulationDialog({ from, onClose }: { from?: string; onClose: () => void }): VNode | null {
  const { value: library } = useResource<LibraryView>(apiPath('pools'));
  const { value: choices } = useResource<Choices>(apiPath('choices'));
  const [source, setSource] = useState(from ?? '');
  if (!library || !choices) return null;
  const { least, usual, most } = choices.populationSize;
  const create = async (fields: Record<string, string>): Promise<void> => {
    const population = { size: Number(fields.size), background: fields.background || undefined };
    const request = { name: fields.name.trim() || undefined, from: source || undefined, population };
    go('breed', (await call<PoolView>('POST', apiPath('pools'), request)).name);
  };
  return (
    <Dialog title="New population" action="Create" onSubmit={create} onClose={onClose}>
      <Field label="Name">
        <input type="text" name="name" placeholder="Optional" autocomplete="off" />
      </Field>
      <Field label="Start from">
        <select value={source} onChange={({ currentTarget }) => setSource(currentTarget.value)}>
          <option value="">The best of thousands of random turtles</option>
          {library.pools.map(({ name, count }) => (
            <option key={name} value={name} disabled={count === 0}>
              {name}
            </option>
          ))}
        </select>
      </Field>
      <div class="fields">
        <Field label="Turtles">
          <input type="number" name="size" defaultValue={usual} min={least} max={most} required />
        </Field>
        <Field label="Background">
          <select name="background">
            <option value="">Night, or the ancestors’</option>
            <option value={choices.lightPaper}>Ink on light paper</option>
          </select>
        </Field>
      </div>
    </Dialog>
  );
}
