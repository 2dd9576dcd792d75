/** A gene pool as a grid of its turtles. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MarkedTurtle, PoolView as Pool } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import { Grid } from '../parts/grid.js';
import { Empty, Heading, Pending, Warnings } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { showError, showSuccess } from '../state/notices.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace } from '../state/return-place.js';
import { linkTo } from '../state/route.js';
import { summaryOf } from '../wording.js';
import { NewPopulationDialog } from './new-pool-dialogs.js';
import { PoolTools } from './pool-tools.js';
import { UndoButtons } from './undo-buttons.js';

export function PoolView({ name }: { name: string }): VNode {
  const path = apiPath('pools', name);
  const { value: pool, error, change, retire } = useResource<Pool>(path);
  const [isCreating, setCreating] = useState(false);
  useReturnToPlace(pool !== undefined);
  if (!pool) return <Pending error={error} />;

  const remove = (turtle: MarkedTurtle): void =>
    void change(() => call('DELETE', apiPath('pools', name, 'turtles', turtle.id))).then(
      () => showSuccess(`Removed ${turtle.name}. Undo brings it back.`),
      showError,
    );
  return (
    <>
      <Heading title={pool.name} note={[summaryOf(pool), pool.description].filter(Boolean).join(' · ')}>
        <PoolTools pool={pool} retire={retire} />
        {!pool.isStarter && <UndoButtons pool={pool} change={change} />}
        <Button isPrimary disabled={pool.count === 0} onClick={() => setCreating(true)}>
          Breed from these
        </Button>
      </Heading>
      <Warnings warnings={pool.warnings} />
      {pool.count === 0 ? (
        <Empty
          title="No turtles yet"
          text="Keep the ones that you like as you breed, or drop turtle files on this page."
        >
          <a class="button" href={linkTo('breed')}>
            Breed some
          </a>
          <a class="button" href={linkTo('turtle')}>
            Write one
          </a>
        </Empty>
      ) : (
        <Grid label="Turtles">
          {pool.turtles.map((turtle) => (
            <li key={turtle.id} class="tile">
              <a class="picture" data-turtle={turtle.id} href={linkTo('library', name, turtle.id)}>
                <Preview turtle={turtle} />
              </a>
              <div class="caption">
                <i>{turtle.name}</i>
                {!pool.isStarter && (
                  <Button icon="close" hint={`Remove ${turtle.name}`} isQuiet onClick={() => remove(turtle)} />
                )}
              </div>
            </li>
          ))}
        </Grid>
      )}
      {isCreating && <NewPopulationDialog from={name} onClose={() => setCreating(false)} />}
    </>
  );
}
