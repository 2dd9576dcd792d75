/** The view of one turtle: its picture beside its program. */
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import type { Canvas } from '../../../turtle/canvas.js';
import { type AddedTurtles, type Draft, LONGEST_NAME, type TurtlePage, type TurtleView } from '../../protocol.js';
import { breedFrom } from '../breed/start-breeding.js';
import type { DrawOutcome } from '../drawing/artwork.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { importOrMatch } from '../match/match-offer.js';
import { Button, Facts, FileButton } from '../parts/controls.js';
import { useTitle } from '../parts/layout.js';
import { WorkButton } from '../parts/work-button.js';
import { apiPath, call, Refusal } from '../state/api.js';
import { useDroppedFiles } from '../state/dropping.js';
import { useKeys } from '../state/keys.js';
import { showError, showSuccess, showWarning } from '../state/notices.js';
import { go } from '../state/route.js';
import { scoreFacts, sentence } from '../wording.js';
import { ConflictDialog } from './conflict-dialog.js';
import { DownloadDialog } from './download-dialog.js';
import { Editor } from './editor.js';
import { useEdits } from './edits.js';
import { LegibilityNote, useLegibleCanvas } from './legible-canvas.js';
import { PicturePanel } from './picture-panel.js';

const CONFLICT = 409;

interface TurtleWorkspaceProps {
  saved: Draft;
  /** Names the turtle in the browser's memory of unsaved edits. */
  place: string;
  note: ComponentChildren;
  facts?: Record<string, string | undefined>;
  lineage?: ComponentChildren;
  /** Only a turtle that can be changed in place has it. Any other can be kept as a copy. */
  onSave?: (draft: Draft, baseVersion?: string) => Promise<TurtlePage>;
  /** Of the saved turtle, if that can change. */
  version?: string;
  /** Only a population's turtle has it. Any other, and an edited one, starts a new population. */
  onBranch?: () => Promise<void>;
  /** More buttons for the heading. */
  children?: ComponentChildren;
}

export function TurtleWorkspace(props: TurtleWorkspaceProps): VNode {
  const { saved, place, note, facts, lineage, version, onSave, onBranch, children } = props;
  const { draft: typed, isEdited, baseVersion, edit, revert, markSaved } = useEdits(saved, place, version);
  const [outcome, setOutcome] = useState<DrawOutcome>();
  const legible = useLegibleCanvas(typed, saved, outcome);
  const draft = { ...typed, name: typed.name.trim() || saved.name, canvas: legible.canvas };
  const [dialog, setDialog] = useState<'keep' | 'download' | 'conflict'>();
  const fault = outcome?.code === draft.code && 'fault' in outcome ? outcome.fault : undefined;

  const saveOver = async (base?: string): Promise<void> => {
    const page = await onSave?.(draft, base);
    markSaved(typed, page && { code: page.turtle.code, version: page.version });
    showSuccess(`Saved ${draft.name}.`);
  };
  const isSaving = useRef(false);
  const save = (): void => {
    if (!onSave) return setDialog('keep');
    // A second save would be taken for a conflict with the first.
    if (isSaving.current) return;
    isSaving.current = true;
    saveOver(baseVersion)
      .catch((error: unknown) =>
        error instanceof Refusal && error.status === CONFLICT ? setDialog('conflict') : showError(error),
      )
      .finally(() => (isSaving.current = false));
  };
  const onKept = ({ pool, ids, added }: AddedTurtles): void => {
    if (!isEdited || added === 0) return;
    // The edits have a home now, and the work goes on there.
    markSaved(typed);
    go('library', pool, ids[0]);
  };
  const replace = ([file]: File[]): void =>
    void call<{ turtle: TurtleView; warnings: string[] }>('POST', apiPath('import'), file).then(
      ({ turtle: { code, canvas }, warnings }) => {
        edit(canvas ? { code, canvas } : { code });
        warnings.forEach(showWarning);
      },
      showError,
    );
  const setCanvas = (canvas: Canvas): void => {
    if (canvas.background !== draft.canvas?.background) legible.leaveToUser();
    edit({ canvas });
  };
  const take = (files: File[]): void => void importOrMatch(files.slice(0, 1), replace);
  useDroppedFiles(take);
  useKeys({ 'mod+s': save, k: () => setDialog('keep') });
  useTitle(draft.name);

  return (
    <div class="workspace" style={{ '--shape': draft.canvas ? draft.canvas.width / draft.canvas.height : 1 }}>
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
            {baseVersion !== version && ' · changed elsewhere since you began'}
          </p>
        </div>
        <div class="row">
          <div class="row tools">{children}</div>
          {onBranch && !isEdited ? (
            <WorkButton icon="branch" hint="Make it the only parent of the next generation" work={onBranch}>
              Branch
            </WorkButton>
          ) : (
            <WorkButton
              icon="branch"
              hint="Start a population from it"
              disabled={!!fault}
              work={() => breedFrom(draft)}
            >
              Breed
            </WorkButton>
          )}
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
      <PicturePanel draft={draft} onCanvas={setCanvas} onOutcome={setOutcome}>
        <LegibilityNote legible={legible} onCanvas={setCanvas} />
      </PicturePanel>
      <div class="program-panel">
        <section class="program" aria-label="Editor">
          <Editor
            code={draft.code}
            fault={fault}
            status={
              <p class={outcome && 'fault' in outcome ? 'fault' : 'note'} role="status">
                {outcome && wordsFor(outcome)}
                {outcome && 'counts' in outcome && <span class="hint"> (instructions written · run)</span>}
              </p>
            }
            onChange={(code) => edit({ code })}
          >
            {isEdited && (
              <Button isQuiet onClick={revert}>
                Revert
              </Button>
            )}
            <FileButton icon="upload" isQuiet hint="Replace from a file" onFiles={take} />
          </Editor>
        </section>
        {(facts ?? draft.score) && <Facts facts={{ ...facts, ...scoreFacts(draft) }} />}
        {lineage}
      </div>
      {dialog === 'keep' && <KeepDialog draft={draft} onKept={onKept} onClose={() => setDialog(undefined)} />}
      {dialog === 'conflict' && (
        <ConflictDialog
          theirs={saved}
          mine={draft}
          onOverwrite={() => saveOver(version)}
          onKeepCopy={() => setDialog('keep')}
          onDiscard={() => {
            revert();
            setDialog(undefined);
          }}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === 'download' && <DownloadDialog draft={draft} onClose={() => setDialog(undefined)} />}
    </div>
  );
}

function wordsFor(outcome: DrawOutcome): string {
  if ('fault' in outcome) {
    const { reason, place } = outcome.fault;
    return sentence(place ? `Line ${place.line}: ${reason}` : reason);
  }
  const { nodes, steps, isBlank } = outcome.counts;
  return `${counted(nodes, 'node')} · ${counted(steps, 'step')}${isBlank ? ' · it draws nothing' : ''}`;
}
