/** A map of niches, with a closer look at one of them. A click on a niche starts breeding from its turtle. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import type { Niche, NicheMap } from '../../protocol.js';
import { breedFrom } from '../breed/start-breeding.js';
import { Artwork } from '../drawing/artwork.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { DeleteRun, RunStatus, StopOrResume, useRun } from '../match/run-controls.js';
import { Button } from '../parts/controls.js';
import { Empty, Heading, Pending, Warnings } from '../parts/layout.js';
import { useKeys } from '../state/keys.js';
import { showError } from '../state/notices.js';
import { useViewState } from '../state/return-place.js';
import { go } from '../state/route.js';
import { NicheGrid } from './niche-grid.js';

export function MapView({ id }: { id: string }): VNode {
  const { value: run, error, change, retire } = useRun(id);
  if (!run) return <Pending error={error} />;
  const { map } = run;
  const note = (
    <>
      <RunStatus run={run} />
      {map && ` · ${map.niches.length} of ${map.columns.labels.length * map.rows.labels.length} niches filled`}
    </>
  );
  return (
    <div class="map">
      <Heading title={run.name} note={note}>
        <DeleteRun run={run} retire={retire} />
        <StopOrResume run={run} change={change} />
      </Heading>
      <Warnings warnings={[run.error ?? [], run.warnings ?? []].flat()} />
      {map?.niches.length ? (
        <Niches id={id} map={map} />
      ) : (
        <Empty
          title={run.isRunning ? 'Exploring…' : 'No turtles yet'}
          text="The map shows after a few seconds of search, and then goes on filling."
        />
      )}
    </div>
  );
}

function Niches({ id, map }: { id: string; map: NicheMap }): VNode {
  const [selected, select] = useViewState('selected', '');
  const [kept, keep] = useState<Niche>();
  const [isBusy, setBusy] = useState(false);
  const current = map.niches.find(({ turtle }) => turtle.id === selected) ?? map.niches[0];
  const { turtle, column, row } = current;
  const breed = (niche: Niche): void => {
    if (isBusy) return;
    setBusy(true);
    breedFrom(niche.turtle)
      .catch(showError)
      .finally(() => setBusy(false));
  };
  const open = (): void => go('map', id, turtle.id);
  useKeys({ k: () => keep(current), o: open });

  return (
    <div class={isBusy ? 'map-body is-busy' : 'map-body'}>
      <NicheGrid
        map={map}
        current={current}
        onSelect={(niche) => isBusy || select(niche.turtle.id)}
        onActivate={breed}
      />
      <aside aria-label="This niche">
        <span class="picture">
          <Artwork code={turtle.code} canvas={turtle.canvas} label={turtle.name} />
        </span>
        <div>
          <h2>{turtle.name}</h2>
          <p class="note">
            {map.columns.trait}: {map.columns.labels[column]} · {map.rows.trait}: {map.rows.labels[row]} ·{' '}
            {counted(turtle.nodes, 'node')}
          </p>
          <div class="row">
            <Button icon="branch" isPrimary aria-busy={isBusy} onClick={() => breed(current)}>
              Breed
            </Button>
            <Button icon="keep" hint="Keep" onClick={() => keep(current)} />
            <Button icon="open" hint="Open" onClick={open} />
          </div>
          <p class="hint">
            A click on a turtle starts breeding from it. <kbd>K</kbd> keeps it, and <kbd>O</kbd> opens it.
          </p>
        </div>
      </aside>
      {kept && <KeepDialog draft={kept.turtle} onClose={() => keep(undefined)} />}
    </div>
  );
}
