/** Interactive evolution: a population as a grid of tiles, which the user marks and breeds. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { MarkedTurtle, PoolView, Tuning } from '../../protocol.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { PoolTools } from '../library/pool-tools.js';
import { Button } from '../parts/controls.js';
import { Grid } from '../parts/grid.js';
import { Heading, Pending, Warnings } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { useKeys } from '../state/keys.js';
import { saveLocal } from '../state/local-storage.js';
import { showError } from '../state/notices.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace, useViewState } from '../state/return-place.js';
import { go } from '../state/route.js';
import { Candidate, TILE_ACTIONS, type TileHandlers } from './candidate.js';
import { TuningPanel } from './tuning-panel.js';

const KEYS = [
  ...Object.entries(TILE_ACTIONS).map(([key, { title }]) => [key, title]),
  ['n', 'Next'],
  ['u', 'Undo'],
  ['s', 'Slides'],
];

export function BreedView({ name }: { name: string }): VNode {
  const path = apiPath('pools', name);
  const { value: pool, error, change, retire } = useResource<PoolView>(path);
  const [selected, select] = useViewState('selected', 0);
  const [kept, keep] = useState<MarkedTurtle>();
  const [isBusy, setBusy] = useState(false);
  useEffect(() => void saveLocal('population', name), []);

  const turtles = pool?.turtles ?? [];
  const current = turtles.at(Math.min(selected, turtles.length - 1));
  const advance = (way: 'breed' | 'undo'): void => {
    if (isBusy || (way === 'undo' && !pool?.undos)) return;
    setBusy(true);
    change(() => call('POST', `${path}/${way}`))
      .catch(showError)
      .finally(() => setBusy(false));
  };
  const handlers: TileHandlers = {
    keep,
    open: ({ id }) => go('breed', name, id),
    mark: ({ id }, marks) => {
      // The generation is being replaced, so the turtle may be gone.
      if (isBusy) return;
      const marked = (turtle: MarkedTurtle): MarkedTurtle => (turtle.id === id ? { ...turtle, ...marks } : turtle);
      change(
        () => call('PATCH', apiPath('pools', name, 'turtles', id), marks),
        (before) => ({ ...before, turtles: before.turtles.map(marked) }),
      ).catch(showError);
    },
  };
  const tune = (tuning: Partial<Tuning>): void =>
    void change(
      () => call('PATCH', path, tuning),
      (before) => withTuning(before, tuning),
    ).catch(showError);
  useKeys({
    ...Object.fromEntries(
      Object.entries(TILE_ACTIONS).map(([key, { act }]) => [key, () => current && act(current, handlers)]),
    ),
    n: () => advance('breed'),
    u: () => advance('undo'),
    'mod+z': () => advance('undo'),
  });
  useReturnToPlace(pool !== undefined);
  if (!pool?.breeding) return <Pending error={pool ? `${name} is a gene pool, and only a population breeds` : error} />;

  return (
    <div class="breed">
      <Heading title={pool.name} note={<span role="status">{statusOf(pool)}</span>}>
        <PoolTools pool={pool} retire={retire} />
      </Heading>
      <div class="row advance">
        <Button icon="undo" hint="Undo" disabled={pool.undos === 0} onClick={() => advance('undo')} />
        <Button isPrimary aria-busy={isBusy} onClick={() => advance('breed')}>
          Next generation
        </Button>
      </div>
      <div class="tiles">
        <Warnings warnings={pool.warnings} />
        <Grid label="Turtles">
          {turtles.map((turtle, place) => (
            // By place, so that the focus stays where it is from one generation to the next.
            <Candidate
              key={place}
              turtle={turtle}
              handlers={handlers}
              isCurrent={turtle === current}
              onSelect={() => select(place)}
            />
          ))}
        </Grid>
      </div>
      <aside aria-label="How it breeds">
        <TuningPanel tuning={pool.breeding} onTune={tune} />
        <section class="keys">
          <h2 class="label">Keys</h2>
          {KEYS.map(([key, title]) => (
            <p class="note">
              <kbd>{key.toUpperCase()}</kbd> {title}
            </p>
          ))}
        </section>
      </aside>
      {kept && <KeepDialog draft={{ ...kept, origin: { pool: name, id: kept.id } }} onClose={() => keep(undefined)} />}
    </div>
  );
}

function withTuning(pool: PoolView, tuning: Partial<Tuning>): PoolView {
  const { breeding } = pool;
  const multipliers = { ...breeding?.multipliers, ...tuning.multipliers };
  return { ...pool, breeding: breeding && { ...breeding, ...tuning, multipliers } };
}

function statusOf({ breeding, turtles }: PoolView): string {
  const tallies = {
    liked: turtles.filter(({ mark }) => mark === 'liked').length,
    disliked: turtles.filter(({ mark }) => mark === 'disliked').length,
    immortal: turtles.filter(({ immortal }) => immortal).length,
  };
  const marks = Object.entries(tallies).flatMap(([word, count]) => (count > 0 ? [`${count} ${word}`] : []));
  return `Generation ${breeding?.generation} · ${marks.join(', ') || 'pick the ones that you like'}`;
}
