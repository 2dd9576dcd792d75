/** A run's large pictures: the target or its differences, the turtle, and the tidy figure if there is one. */
import { Segmented } from '../parts/segmented.js';
import { useResource } from '../state/resource.js';
import { useViewState } from '../state/return-place.js';
import type { VNode } from 'preact';
import { withCommas } from '../../../support/text.js';
import type { LineComparison, RunView, TurtleView } from '../../protocol.js';
import { Artwork } from '../drawing/artwork.js';
import { Facts } from '../parts/controls.js';
import { apiPath } from '../state/api.js';
import { lineFacts, scoreFacts } from '../wording.js';

/** What the winner and the tidy figure are called, by their ids. A poor match is not called faithful. */
export function titlesOf({ isFaithful }: RunView): Record<string, string | undefined> {
  return { best: isFaithful ? 'Faithful' : 'Best', tidy: 'Tidy' };
}

interface PicturesProps {
  run: RunView;
  chosen?: TurtleView;
  onChoose: (id: string) => void;
  /** Gets the target's width over its height. */
  onShape: (shape: number) => void;
}

export function RunPictures({ run, chosen, onChoose, onShape }: PicturesProps): VNode {
  const tidy = run.isRunning ? undefined : run.tidy;
  const main = chosen === tidy ? run.best : chosen;
  const figureOf = (turtle: TurtleView, label: string): VNode => (
    <figure class={tidy && turtle === chosen ? 'is-chosen' : undefined}>
      <div class="framed" onClick={() => onChoose(turtle.id)}>
        <Artwork code={turtle.code} canvas={turtle.canvas} label={label} />
      </div>
      <figcaption>
        <p class="label">{titlesOf(run)[turtle.id] ?? 'From the front'}</p>
        <Facts facts={{ Nodes: withCommas(turtle.nodes), Steps: withCommas(turtle.steps), ...scoreFacts(turtle) }} />
        {turtle === tidy && <p class="hint">The regular figure that the drawing seems to mean.</p>}
      </figcaption>
    </figure>
  );
  return (
    <div class="run-pictures">
      <TargetFigure run={run} chosen={chosen} onShape={onShape} />
      {main ? (
        figureOf(main, 'The turtle’s picture')
      ) : (
        <div class="framed">
          <p class="note">{run.isRunning ? 'Studying the picture…' : 'No turtle yet'}</p>
        </div>
      )}
      {tidy && figureOf(tidy, 'The tidy figure')}
    </div>
  );
}

function TargetFigure({ run, chosen, onShape }: Omit<PicturesProps, 'onChoose'>): VNode {
  const [view, setView] = useViewState<'target' | 'overlay'>('view', 'target');
  const hasLines = chosen && !run.isRunning && run.chosenStyle === 'figure';
  const { value } = useResource<LineComparison>(hasLines ? apiPath('runs', run.id, 'lines', chosen.id) : undefined);
  const lines = hasLines ? value : undefined;
  const overlay = view === 'overlay' && lines?.overlay;
  return (
    <figure>
      <img
        class="framed"
        src={overlay ? `data:image/png;base64,${overlay}` : apiPath('runs', run.id, 'target')}
        alt={overlay ? 'The target in grey, with missing line in blue and stray line in orange' : 'The target'}
        onLoad={({ currentTarget }) => overlay || onShape(currentTarget.naturalWidth / currentTarget.naturalHeight)}
      />
      <figcaption>
        {lines ? (
          <div class="row">
            <Segmented
              label="Show"
              value={view}
              options={{ target: 'Target', overlay: 'Differences' }}
              onChange={setView}
            />
            {overlay && (
              <p class="hint legend">
                <span class="missing">missing</span> <span class="stray">stray</span>
              </p>
            )}
          </div>
        ) : (
          <p class="label">Target</p>
        )}
        {lines && <Facts facts={lineFacts(lines)} />}
      </figcaption>
    </figure>
  );
}
