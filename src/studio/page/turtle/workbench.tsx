import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import { type Arrival, type Draft, LONGEST_NAME, type TurtleView } from '../../protocol.js';
import type { Verdict } from '../drawing/artwork.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { Button, Facts, FileButton } from '../parts/controls.js';
import { useTitle } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { useDroppedFiles } from '../state/dropping.js';
import { useKeys } from '../state/keys.js';
import { announce, caution, complain } from '../state/notices.js';
import { go } from '../state/route.js';
import { scoreFacts, sentence } from '../wording.js';
import { DownloadDialog } from './download-dialog.js';
import { Editor } from './editor.js';
import { useEdits } from './edits.js';
import { Stage } from './stage.js';

interface WorkbenchProps {
  saved: Draft;
  /** Names the turtle in the browser's memory of unsaved edits. */
  place: string;
  note: ComponentChildren;
  facts?: Record<string, string | undefined>;
  lineage?: ComponentChildren;
  /** Only a turtle that can be changed in place has it. Any other can be kept as a copy. */
  onSave?: (draft: Draft) => Promise<TurtleView>;
  /** More buttons for the heading. */
  children?: ComponentChildren;
}

export function Workbench({ saved, place, note, facts, lineage, onSave, children }: WorkbenchProps): VNode {
  const { draft: typed, isEdited, edit, settle } = useEdits(saved, place);
  const draft = { ...typed, name: typed.name.trim() || saved.name };
  const [verdict, setVerdict] = useState<Verdict>();
  const [dialog, setDialog] = useState<'keep' | 'download'>();
  const fault = verdict?.code === draft.code && 'fault' in verdict ? verdict.fault : undefined;

  const save = (): void => {
    if (!onSave) return setDialog('keep');
    onSave(draft).then(({ code }) => {
      settle(typed, code);
      announce(`Saved ${draft.name}.`);
    }, complain);
  };
  const onKept = ({ pool, ids, added }: Arrival): void => {
    if (!isEdited || added === 0) return;
    // The edits have a home now, and the work goes on there.
    settle(typed);
    go('library', pool, ids[0]);
  };
  const replace = ([file]: File[]): void =>
    void call<{ turtle: TurtleView; warnings: string[] }>('POST', apiPath('import'), file).then(
      ({ turtle: { code, canvas }, warnings }) => {
        edit(canvas ? { code, canvas } : { code });
        warnings.forEach(caution);
      },
      complain,
    );
  const revert = (): void => edit({ code: saved.code, name: saved.name, canvas: saved.canvas });
  useDroppedFiles(replace);
  useKeys({ 'mod+s': save, k: () => setDialog('keep') });
  useTitle(draft.name);

  return (
    <div class="workbench" style={{ '--shape': draft.canvas ? draft.canvas.width / draft.canvas.height : 1 }}>
      <header class="heading">
        <div class="spacer">
          <h1>
            <input
              aria-label="Name"
              title="Rename"
              value={typed.name}
              placeholder={saved.name}
              maxLength={LONGEST_NAME}
              spellcheck={false}
              onInput={({ currentTarget }) => edit({ name: currentTarget.value })}
            />
          </h1>
          <p class="note">
            {note}
            {isEdited && ' · not saved'}
          </p>
        </div>
        <div class="row">
          <div class="row tools">{children}</div>
          <Button icon="download" disabled={!!fault} onClick={() => setDialog('download')}>
            Download
          </Button>
          <Button icon="keep" isPrimary={!onSave} disabled={!!fault} onClick={() => setDialog('keep')}>
            Keep
          </Button>
          {onSave && (
            <Button isPrimary={isEdited} disabled={!isEdited || !!fault} onClick={save}>
              Save
            </Button>
          )}
        </div>
      </header>
      <Stage draft={draft} onCanvas={(canvas) => edit({ canvas })} onVerdict={setVerdict} />
      <div class="desk">
        <section class="program" aria-label="Editor">
          <Editor code={draft.code} fault={fault} onChange={(code) => edit({ code })}>
            {isEdited && (
              <Button isQuiet onClick={revert}>
                Revert
              </Button>
            )}
            <FileButton icon="upload" isQuiet onFiles={replace}>
              Replace from a file
            </FileButton>
          </Editor>
          <p class={verdict && 'fault' in verdict ? 'verdict fault' : 'verdict note'} role="status">
            {verdict && wordsFor(verdict)}
          </p>
        </section>
        {(facts ?? draft.score) && <Facts facts={{ ...facts, ...scoreFacts(draft) }} />}
        {lineage}
      </div>
      {dialog === 'keep' && <KeepDialog draft={draft} onKept={onKept} onClose={() => setDialog(undefined)} />}
      {dialog === 'download' && <DownloadDialog draft={draft} onClose={() => setDialog(undefined)} />}
    </div>
  );
}

function wordsFor(verdict: Verdict): string {
  if ('fault' in verdict) {
    const { reason, place } = verdict.fault;
    return sentence(place ? `Line ${place.line}: ${reason}` : reason);
  }
  const { nodes, steps, isBlank } = verdict.counts;
  return `${counted(nodes, 'node')} · ${counted(steps, 'step')}${isBlank ? ' · it draws nothing' : ''}`;
}
