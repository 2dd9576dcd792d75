/** What the views of a match and of a map share: following a run, its status, and the buttons that stop and delete it. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withCommas } from '../../../support/text.js';
import type { RunView } from '../../protocol.js';
import { Button } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { WorkButton } from '../parts/work-button.js';
import { apiPath, call } from '../state/api.js';
import { type Resource, useResource } from '../state/resource.js';
import { useReturnToPlace } from '../state/return-place.js';
import { redirect, route } from '../state/route.js';
import { clockTime } from '../wording.js';

const POLL_INTERVAL_MS = 350;
/** Only figures and maps are bred. */
const ACTIVITIES: Record<string, string> = { paint: 'Painting', pen: 'Drawing', figure: 'Evolving', map: 'Evolving' };

export function useRun(id: string): Resource<RunView> {
  const resource = useResource<RunView>(apiPath('runs', id), ({ isRunning }) =>
    isRunning ? POLL_INTERVAL_MS : undefined,
  );
  useReturnToPlace(resource.value !== undefined);
  return resource;
}

export function RunStatus({ run }: { run: RunView }): VNode {
  const activity = ACTIVITIES[run.chosenStyle ?? ''] ?? 'Starting';
  return (
    <>
      <span role="status" class={run.isRunning ? 'is-live' : undefined}>
        {run.isRunning ? activity : run.isFinished ? 'Finished' : 'Stopped'}
      </span>
      {run.generation > 0 && ` · generation ${withCommas(run.generation)} · ${clockTime(run.seconds)}`}
    </>
  );
}

export function StopOrResume({ run, change }: { run: RunView; change: Resource<RunView>['change'] }): VNode | null {
  const { id, isRunning, isFinished } = run;
  if (isFinished) return null;
  return (
    <WorkButton
      icon={isRunning ? 'pause' : 'play'}
      isPrimary
      work={() => change(() => call('PATCH', apiPath('runs', id), { isRunning: !isRunning }))}
    >
      {isRunning ? 'Stop' : 'Resume'}
    </WorkButton>
  );
}

export function DeleteRun({ run, retire }: { run: RunView; retire: Resource<RunView>['retire'] }): VNode {
  const [isAsking, setAsking] = useState(false);
  const remove = (): Promise<void> => call('DELETE', apiPath('runs', run.id)).then(() => redirect(route.value[0]));
  return (
    <>
      <Button icon="trash" hint="Delete this run" isQuiet onClick={() => setAsking(true)} />
      {isAsking && (
        <Dialog
          title={`Delete ${run.name}?`}
          action="Delete"
          isDangerous
          onSubmit={() => retire(remove)}
          onClose={() => setAsking(false)}
        >
          <p class="note">The run cannot be resumed afterwards. Turtles that you kept stay in their gene pools.</p>
        </Dialog>
      )}
    </>
  );
}
