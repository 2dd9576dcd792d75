/** A run: its target beside its best turtle, with its progress. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RunView as Run, TurtleView } from '../../protocol.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { Button } from '../parts/controls.js';
import { Heading, Pending, Warnings } from '../parts/layout.js';
import { WorkButton } from '../parts/work-button.js';
import { apiPath, fetchFile } from '../state/api.js';
import { useViewState } from '../state/return-place.js';
import { linkTo } from '../state/route.js';
import { DownloadDialog } from '../turtle/download-dialog.js';
import { Curve } from './curve.js';
import { FrontStrip, stripOf } from './front-strip.js';
import { offerToMatch } from './match-offer.js';
import { DeleteRun, RunStatus, StopOrResume, useRun } from './run-controls.js';
import { RunPictures, titlesOf } from './run-pictures.js';

export function RunView({ id }: { id: string }): VNode {
  const { value: run, error, change, retire } = useRun(id);
  const [chosenId, choose] = useViewState<string | undefined>('chosen', undefined);
  const [dialog, setDialog] = useState<'keep' | 'download'>();
  const [shape, setShape] = useViewState('shape', 1);
  if (!run) return <Pending error={error} />;

  const strip = run.isRunning ? [] : stripOf(run);
  const chosen = strip.find((turtle) => turtle.id === chosenId) ?? run.best;
  const close = (): void => setDialog(undefined);
  const matchAgain = async (): Promise<void> =>
    offerToMatch(await fetchFile(apiPath('runs', id, 'original'), run.name));
  const columns = run.tidy && !run.isRunning ? 3 : 2;

  return (
    <div class="run" style={{ '--shape': shape, '--columns': columns }}>
      <Heading title={run.name} note={<RunStatus run={run} />}>
        <div class="row tools">
          <DeleteRun run={run} retire={retire} />
          <Button icon="download" hint="Download" isQuiet disabled={!chosen} onClick={() => setDialog('download')} />
          <WorkButton isQuiet work={matchAgain}>
            Other choices
          </WorkButton>
        </div>
        {chosen && !run.isRunning && (
          <a class="button" href={linkTo('match', id, chosen.id)}>
            Open turtle
          </a>
        )}
        <Button icon="keep" isPrimary={run.isFinished} disabled={!chosen} onClick={() => setDialog('keep')}>
          Keep
        </Button>
        <StopOrResume run={run} change={change} />
      </Heading>
      <Warnings warnings={[run.error ?? [], run.warnings ?? []].flat()} />
      <RunPictures run={run} chosen={chosen} onChoose={choose} onShape={setShape} />
      {strip.length > 1 && chosen && (
        <FrontStrip turtles={strip} titles={titlesOf(run)} chosen={chosen} onChoose={choose} />
      )}
      <Charts run={run} chosen={chosen} />
      {dialog === 'keep' && chosen && <KeepDialog draft={chosen} onClose={close} />}
      {dialog === 'download' && chosen && <DownloadDialog draft={chosen} onClose={close} />}
    </div>
  );
}

function Charts({
  run: { curve, front, isRunning, chosenStyle },
  chosen,
}: {
  run: Run;
  chosen?: TurtleView;
}): VNode | null {
  if (curve.length === 0) return null;
  const hasFront = !isRunning && front.length > 1;
  const nearest = front.findLastIndex(({ nodes }) => nodes <= (chosen?.nodes ?? 0));
  return (
    <div class="pair charts">
      <section class={hasFront ? undefined : 'wide'}>
        <h2 class="label">Error by generation</h2>
        <p class="hint">
          The search’s own measure: lower is closer.
          {chosenStyle === 'figure' && ' It may rise when a shorter program takes the lead.'}
          {isRunning &&
            chosenStyle === 'figure' &&
            ' When the run stops, you can choose between shorter and closer programs.'}
        </p>
        <Curve label="The search’s error by generation" points={curve} />
      </section>
      {hasFront && (
        <section>
          <h2 class="label">Error by size</h2>
          <p class="hint">What more nodes buy.</p>
          <Curve
            label="The least error for each number of nodes"
            points={front.map(({ nodes, error }) => [nodes, error])}
            chosen={Math.max(0, nearest)}
          />
        </section>
      )}
    </div>
  );
}
