/** Where a run starts: a picture or a sketch, the choices, and the earlier runs. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RunRecord } from '../../protocol.js';
import { FileButton } from '../parts/controls.js';
import { Icon } from '../parts/icon.js';
import { Heading } from '../parts/layout.js';
import { apiPath } from '../state/api.js';
import { useDroppedFiles } from '../state/dropping.js';
import { showError } from '../state/notices.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace } from '../state/return-place.js';
import { linkTo } from '../state/route.js';
import { dateOf } from '../wording.js';
import { RunChoiceFields, startRun } from './run-choices.js';
import { SketchPad } from './sketch-pad.js';

export function MatchView(): VNode {
  const [isBusy, setBusy] = useState(false);
  const start = ([picture]: File[]): void => {
    setBusy(true);
    startRun(picture)
      .catch(showError)
      .finally(() => setBusy(false));
  };
  useDroppedFiles(start);

  return (
    <div class="match">
      <Heading title="Match an image" note="Turtles learn to draw your picture." />
      <RunChoiceFields />
      <div class="pair">
        <section class="drop-zone">
          <div class="invitation">
            <Icon name="picture" />
            <h2>Drop a picture</h2>
            <p>A line drawing becomes a short program, and a photograph becomes a painting.</p>
            <FileButton aria-busy={isBusy} onFiles={start}>
              Choose a file
            </FileButton>
          </div>
        </section>
        <SketchPad isBusy={isBusy} onDone={(sketch) => start([sketch])} />
      </div>
      <EarlierRuns />
    </div>
  );
}

function EarlierRuns(): VNode | null {
  const { value: runs = [] } = useResource<RunRecord[]>(apiPath('runs'));
  useReturnToPlace(runs.length > 0);
  if (runs.length === 0) return null;
  return (
    <section class="pool-section">
      <h2>Earlier runs</h2>
      <ul class="grid small">
        {runs.map(({ id, name, created }) => (
          <li key={id}>
            <a class="card" href={linkTo('match', id)}>
              <img class="picture" src={apiPath('runs', id, 'target')} alt="" loading="lazy" />
              <h3>{name}</h3>
              <p class="note">{dateOf(created)}</p>
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}
