/** The dialog that exports a turtle as a picture or a program. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices, Download, Draft } from '../../protocol.js';
import { Field } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { apiPath, callExport } from '../state/api.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { useResource } from '../state/resource.js';
import { draftOf, save } from '../state/transfers.js';

const SIZES = [512, 1024, 2048, 4096];
const USUAL_SIZE = 1024;

export function DownloadDialog({ draft, onClose }: { draft: Draft; onClose: () => void }): VNode | null {
  const { value: choices } = useResource<Choices>(apiPath('choices'));
  const [format, setFormat] = useState(loadLocal<string>('format') ?? 'png');
  const [size, setSize] = useState(USUAL_SIZE);
  if (!choices) return null;

  const download = async (_: unknown, signal: AbortSignal): Promise<void> => {
    const wish = { turtle: draftOf(draft), format, size };
    save(await callExport(wish, signal));
    saveLocal('format', format);
  };
  return (
    <Dialog title={`Download ${draft.name}`} action="Download" isAbortable onSubmit={download} onClose={onClose}>
      <Field label="Format">
        <select value={format} onChange={({ currentTarget }) => setFormat(currentTarget.value)}>
          {Object.entries({ Pictures: choices.pictures, Programs: choices.programs }).map(([group, titles]) => (
            <optgroup label={group}>
              {Object.entries(titles).map(([name, title]) => (
                <option value={name}>{title}</option>
              ))}
            </optgroup>
          ))}
        </select>
      </Field>
      <Field label="Longer side">
        <select
          value={size}
          disabled={!(format in choices.pictures)}
          onChange={({ currentTarget }) => setSize(Number(currentTarget.value))}
        >
          {SIZES.map((pixels) => (
            <option value={pixels}>{pixels} pixels</option>
          ))}
        </select>
      </Field>
    </Dialog>
  );
}
