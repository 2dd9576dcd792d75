/** A picture that is dropped where programs are expected is not refused: a dialog offers to match it. */
import type { VNode } from 'preact';
import { imageFormatOf } from '../../../support/sniff.js';
import { Button } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Store, useStore } from '../state/store.js';
import { RunChoiceFields, startRun } from './run-choices.js';

/** Enough of a file to tell its format. */
const HEAD_BYTES = 1024;

interface Offer {
  picture: File;
  /** Only an SVG has it, since its lines can be imported as they are. */
  importLines?: () => void;
}

const offers = new Store<Offer[]>([]);

export function offerToMatch(picture: File, importLines?: () => void): void {
  offers.set([...offers.value, { picture, importLines }]);
}

/** Gives programs and pools to `onImport`, and offers to match each picture. */
export async function importOrMatch(files: File[], onImport: (files: File[]) => void): Promise<void> {
  const formats = await Promise.all(files.map(formatOf));
  const programs = files.filter((_, at) => !formats[at]);
  const drawings = files.filter((_, at) => formats[at] === 'SVG');
  // Several SVG files at once are a collection of line work, and one run goes at a time.
  if (drawings.length > 1) programs.push(...drawings);
  if (programs.length > 0) onImport(programs);
  for (const [at, file] of files.entries()) {
    if (!programs.includes(file)) offerToMatch(file, formats[at] === 'SVG' ? () => onImport([file]) : undefined);
  }
}

async function formatOf(file: File): Promise<string | undefined> {
  // What cannot be read, such as a folder, is named when it is imported.
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return imageFormatOf(new Uint8Array(head));
}

export function MatchOffer(): VNode | null {
  const [offer, ...others] = useStore(offers);
  if (!offer) return null;
  const { picture, importLines } = offer;
  const close = (): void => offers.set([]);
  const asLines = (): void => {
    offers.set(others);
    importLines?.();
  };
  return (
    <Dialog
      title={`Match ${picture.name}?`}
      action="Match it"
      isWide
      alternatives={importLines && <Button onClick={asLines}>Import its lines</Button>}
      onSubmit={() => startRun(picture)}
      onClose={close}
    >
      <p class="note">
        Turtles can learn to draw this picture.
        {others.length > 0 && ' One run goes at a time, so only the first of your pictures is taken.'}
      </p>
      <RunChoiceFields />
    </Dialog>
  );
}
