/** A run's large pictures: the target or its differences, the turtle, and the tidy figure if there is one. */
import type { VNode } from 'preact';
import { withCommas } from '../../../support/text.js';
import type { RunView, TurtleView } from '../../protocol.js';
import { Artwork } from '../drawing/artwork.js';
import { Facts } from '../parts/controls.js';
import { apiPath } from '../state/api.js';
import { lineFacts, scoreFacts } from '../wording.js';

/** What the winner and the tidy figure are called, by their ids. A poor match is not called faithful. */
export function titlesOf({ lines, isRunning }: RunView): Record<string, string | undefined> {
  return { best: lines && !lines.isPoor && !isRunning ? 'Faithful' : 'Best', tidy: 'Tidy' };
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
      <TargetFigure run={run} onShape={onShape} />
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

function TargetFigure({ run, onShape }: Pick<PicturesProps, 'run' | 'onShape'>): VNode {
  return (
    <figure>
      <img
        class="framed"
        src={apiPath('runs', run.id, 'target')}
        alt="The target"
        onLoad={({ currentTarget }) => onShape(currentTarget.naturalWidth / currentTarget.naturalHeight)}
      />
      <figcaption>
        <p class="label">Target</p>
        {run.lines && !run.isRunning && <Facts facts={lineFacts(run.lines)} />}
      </figcaption>
    </figure>
  );
}
