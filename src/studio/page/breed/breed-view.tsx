/** Interactive evolution: a population as a grid of tiles, which the user marks and breeds. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BreedRequest, MarkedTurtle, Marks, PoolView, Tuning } from '../../protocol.js';
import { KeepDialog } from '../library/keep-dialog.js';
import { PoolTools } from '../library/pool-tools.js';
import { UndoButtons, withOneMoreUndo } from '../library/undo-buttons.js';
import { Button } from '../parts/controls.js';
import { Heading, Pending, Warnings } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { useKeys } from '../state/keys.js';
import { saveLocal } from '../state/local-storage.js';
import { showError } from '../state/notices.js';
import { type Resource, useResource } from '../state/resource.js';
import { useViewState } from '../state/return-place.js';
import { go } from '../state/route.js';
import { capitalised } from '../wording.js';
import { HoldChoice, useHold } from './hold-choice.js';
import { LookBack } from './look-back.js';
import { markActions, pickActions, type TileActions } from './tile-actions.js';
import { Tiles } from './tiles.js';
import { TuningPanel } from './tuning-panel.js';

const VIEW_KEYS = { now: { n: 'Next', u: 'Undo', s: 'Slides' }, past: { n: 'Branch', esc: 'Back to now' } };

export function BreedView({ name }: { name: string }): VNode {
  const resource = useResource<PoolView>(apiPath('pools', name));
  const { value: pool, error } = resource;
  useEffect(() => void saveLocal('population', name), []);
  if (!pool?.breeding) return <Pending error={pool ? `${name} is a gene pool, and only a population breeds` : error} />;
  return <Population pool={pool} breeding={pool.breeding} resource={resource} />;
}

interface PopulationProps {
  pool: PoolView;
  breeding: NonNullable<PoolView['breeding']>;
  resource: Resource<PoolView>;
}

function Population({ pool, breeding, resource: { change, retire } }: PopulationProps): VNode {
  const { name } = pool;
  const path = apiPath('pools', name);
  const [kept, keep] = useState<MarkedTurtle>();
  const [isBusy, setBusy] = useState(false);
  const [hold, setHold] = useHold(name);
  const [wanted, setWanted] = useViewState<number | undefined>('generation', undefined);
  const [picks, setPicks] = useViewState<string[]>('picks', []);
  const { value: numbers = [] } = useResource<number[]>(`${path}/generations`);
  const isPast = wanted !== undefined && wanted < breeding.generation;
  const { value: past, error } = useResource<PoolView>(isPast ? `${path}/generations/${wanted}` : undefined);
  const show = (generation?: number): void => setWanted(generation === breeding.generation ? undefined : generation);

  const breed = async (): Promise<void> => {
    if (isBusy || (isPast && picks.length === 0)) return;
    setBusy(true);
    const request: BreedRequest = { hold, from: isPast ? picks : undefined };
    try {
      await change(() => call('POST', `${path}/breed`, request), withOneMoreUndo);
      show();
      setPicks([]);
    } catch (cause) {
      showError(cause);
    }
    setBusy(false);
  };
  const mark = ({ id }: MarkedTurtle, marks: Marks): void => {
    // The generation is being replaced, so the turtle may be gone.
    if (isBusy) return;
    const marked = (turtle: MarkedTurtle): MarkedTurtle => (turtle.id === id ? { ...turtle, ...marks } : turtle);
    change(
      () => call('PATCH', apiPath('pools', name, 'turtles', id), marks),
      (before) => withOneMoreUndo({ ...before, turtles: before.turtles.map(marked) }),
    ).catch(showError);
  };
  const tune = (tuning: Partial<Tuning>): void =>
    void change(
      () => call('PATCH', path, tuning),
      (before) => withOneMoreUndo(withTuning(before, tuning)),
    ).catch(showError);
  const actions: TileActions = {
    ...(isPast ? pickActions(picks, setPicks) : markActions(mark)),
    k: { title: 'Keep', icon: 'keep', act: keep },
    o: { title: 'Open', icon: 'open', act: ({ id }) => go('breed', name, id) },
  };
  useKeys({ n: breed });

  const status = isPast
    ? `Generation ${wanted} of ${breeding.generation} · pick the parents of a new branch`
    : statusOf(pool);
  return (
    <div class={isPast ? 'breed is-past' : 'breed'}>
      <Heading title={name} note={<span role="status">{status}</span>}>
        <PoolTools pool={pool} retire={retire} />
      </Heading>
      <div class="row advance">
        {isPast ? <Button onClick={() => show()}>Back to now</Button> : <UndoButtons pool={pool} change={change} />}
        <Button isPrimary aria-busy={isBusy} disabled={isPast && picks.length === 0} onClick={() => void breed()}>
          {isPast ? `Branch${picks.length > 0 ? ` from ${picks.length}` : ''}` : 'Next generation'}
        </Button>
      </div>
      <div class="tiles">
        <Warnings warnings={isPast && error ? [error] : pool.warnings} />
        <Tiles turtles={isPast ? (past?.turtles ?? []) : pool.turtles} actions={actions} />
      </div>
      <aside aria-label="How it breeds">
        <LookBack
          numbers={[...numbers.filter((number) => number < breeding.generation), breeding.generation]}
          shown={isPast ? wanted : breeding.generation}
          onShow={show}
        />
        <TuningPanel tuning={breeding} onTune={tune}>
          <HoldChoice hold={hold} onChange={setHold} />
        </TuningPanel>
      </aside>
      <KeyList actions={actions} others={isPast ? VIEW_KEYS.past : VIEW_KEYS.now} />
      {kept && <KeepDialog draft={{ ...kept, origin: { pool: name, id: kept.id } }} onClose={() => keep(undefined)} />}
    </div>
  );
}

function KeyList({ actions, others }: { actions: TileActions; others: Record<string, string> }): VNode {
  const keys = [...Object.entries(actions).map(([key, { title }]) => [key, title]), ...Object.entries(others)];
  return (
    <ul class="keys note" aria-label="Keys">
      {keys.map(([key, title]) => (
        <li key={key}>
          <kbd>{capitalised(key)}</kbd> {title}
        </li>
      ))}
    </ul>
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
