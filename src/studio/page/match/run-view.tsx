/** A run: its target beside its best turtle, with its progress. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted, withCommas } from '../../../support/text.js';
import type { RunView as Run, TurtleView } from '../../protocol.js';
import { Artwork } from '../drawing/artwork.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { Button, Facts, Slider } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Heading, Pending, Warnings } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { showError } from '../state/notices.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace, useViewState } from '../state/return-place.js';
import { linkTo, redirect } from '../state/route.js';
import { clockTime, scoreFacts } from '../wording.js';
import { Curve } from './curve.js';

/** In milliseconds. */
const pollInterval = ({ isRunning }: Run): number | undefined => (isRunning ? 350 : undefined);

export function RunView({ id }: { id: string }): VNode {
  const path = apiPath('runs', id);
  const { value: run, error, change, retire } = useResource(path, pollInterval);
  const [chosenId, choose] = useViewState<string | undefined>('chosen', undefined);
  const [dialog, setDialog] = useState<'keep' | 'delete'>();
  const [isBusy, setBusy] = useState(false);
  const [shape, setShape] = useState(1);
  useReturnToPlace(run !== undefined);
  if (!run) return <Pending error={error} />;

  const { isRunning, isFinished, best, curve } = run;
  // The winner has its score and its tuned canvas, so it stands in for its twin on the front.
  const front = isRunning
    ? []
    : run.front.map((member) => (member.code === best?.code ? { ...member, ...best } : member));
  const shown = front.find((member) => member.id === chosenId) ?? best;
  const isFrontToCome = isRunning && run.chosenStyle === 'figure' && curve.length > 0;
  const toggle = (): void => {
    setBusy(true);
    choose(undefined);
    change(() => call('PATCH', path, { isRunning: !isRunning }))
      .catch(showError)
      .finally(() => setBusy(false));
  };

  return (
    <div class="run" style={{ '--shape': shape }}>
      <Heading title={run.name} note={<Status run={run} />}>
        <Button icon="trash" hint="Delete this run" isQuiet onClick={() => setDialog('delete')} />
        {shown && !isRunning && (
          <a class="button" href={linkTo('match', id, shown.id)}>
            Open turtle
          </a>
        )}
        <Button icon="keep" isPrimary={isFinished} disabled={!shown} onClick={() => setDialog('keep')}>
          Keep
        </Button>
        {!isFinished && (
          <Button icon={isRunning ? 'pause' : 'play'} isPrimary aria-busy={isBusy} onClick={toggle}>
            {isRunning ? 'Stop' : 'Resume'}
          </Button>
        )}
      </Heading>
      <Warnings warnings={run.error ? [run.error] : []} />
      <div class="pair">
        <figure>
          <img
            class="framed"
            src={apiPath('runs', id, 'target')}
            alt="The target"
            onLoad={({ currentTarget }) => setShape(currentTarget.naturalWidth / currentTarget.naturalHeight)}
          />
          <figcaption class="label">Target</figcaption>
        </figure>
        <figure>
          <div class="framed">
            {shown ? (
              <Artwork code={shown.code} canvas={shown.canvas} label="The turtle’s picture" />
            ) : (
              <p class="note">{isRunning ? 'Studying the picture…' : 'No turtle yet'}</p>
            )}
          </div>
          <figcaption>
            <span class="label">{shown?.id === 'best' || !shown ? 'Best turtle' : 'From the front'}</span>
            {shown && (
              <Facts facts={{ Nodes: withCommas(shown.nodes), Steps: withCommas(shown.steps), ...scoreFacts(shown) }} />
            )}
          </figcaption>
        </figure>
      </div>
      <div class="pair charts">
        {curve.length > 0 && (
          <section class={front.length > 1 || isFrontToCome ? undefined : 'wide'}>
            <h2 class="label">Error by generation</h2>
            <Curve label="The search’s error by generation" points={curve} />
          </section>
        )}
        {isFrontToCome && (
          <section>
            <h2 class="label">Error by size</h2>
            <p class="curve note">When the run stops, you can choose here between shorter and closer programs.</p>
          </section>
        )}
        {front.length > 1 && shown && <Front front={front} shown={shown} onChoose={choose} />}
      </div>
      {dialog === 'keep' && shown && <KeepDialog draft={shown} onClose={() => setDialog(undefined)} />}
      {dialog === 'delete' && (
        <Dialog
          title={`Delete ${run.name}?`}
          action="Delete"
          isDangerous
          onSubmit={() => retire(() => call('DELETE', path).then(() => redirect('match')))}
          onClose={() => setDialog(undefined)}
        >
          <p class="note">The run cannot be resumed afterwards. Turtles that you kept stay in their gene pools.</p>
        </Dialog>
      )}
    </div>
  );
}

function Status({ run }: { run: Run }): VNode {
  const working = run.chosenStyle === 'paint' ? 'Painting' : 'Evolving';
  return (
    <>
      <span role="status" class={run.isRunning ? 'is-live' : undefined}>
        {run.isRunning ? working : run.isFinished ? 'Finished' : 'Stopped'}
      </span>
      {run.generation > 0 && ` · generation ${withCommas(run.generation)} · ${clockTime(run.seconds)}`}
    </>
  );
}

interface FrontProps {
  front: Run['front'];
  shown: TurtleView;
  onChoose: (id: string) => void;
}

/** The best program of each size. */
function Front({ front, shown, onChoose }: FrontProps): VNode {
  const chosen = Math.max(
    0,
    front.findLastIndex(({ nodes }) => nodes <= shown.nodes),
  );
  const choose = (index: number): void => onChoose(front[index].id);
  return (
    <section>
      <h2 class="label">Error by size</h2>
      <Curve
        label="The least error for each number of nodes"
        points={front.map(({ nodes, error }) => [nodes, error])}
        chosen={chosen}
        onChoose={choose}
      />
      <Slider
        label="Shorter or closer"
        hint="A shorter program is a looser likeness"
        value={chosen}
        reading={counted(shown.nodes, 'node')}
        most={front.length - 1}
        step={1}
        onInput={choose}
      />
    </section>
  );
}
