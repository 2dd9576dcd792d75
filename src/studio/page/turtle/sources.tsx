/** The three places that the turtle in the workspace can come from. */
import { turtlesOfRun } from '../../protocol.js';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { plainCanvas } from '../../../turtle/canvas.js';
import type { BreedRequest, Draft, RunView, TurtlePage } from '../../protocol.js';
import { holdOf } from '../breed/hold-choice.js';
import { Preview } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import { Pending } from '../parts/layout.js';
import { apiPath, call } from '../state/api.js';
import { useKeys } from '../state/keys.js';
import { useResource } from '../state/resource.js';
import { forgetViewStates } from '../state/return-place.js';
import { go, linkTo, redirect, route } from '../state/route.js';
import { dateOf } from '../wording.js';
import { FamilyDialog } from './family-tree.js';
import { TurtleWorkspace } from './workspace.js';

const EXAMPLE: Draft = {
  name: 'New turtle',
  canvas: { ...plainCanvas(), lineWidth: 1.2 },
  code: `(REPEAT_10
  (REPEAT_3
    (REPEAT_5
      (FWD_100)
      (RIGHT_45) (RIGHT_15) (RIGHT_10) (RIGHT_2))
    (RED_8)
    (RIGHT_10) (RIGHT_2)))`,
};

export function NewTurtle(): VNode {
  return <TurtleWorkspace saved={EXAMPLE} place="new" note="Change the program, and the picture follows" />;
}

export function RunTurtle({ run: runId, id }: { run: string; id: string }): VNode {
  const { value: run, error } = useResource<RunView>(apiPath('runs', runId));
  const turtle = run && turtlesOfRun(run).find((other) => other.id === id);
  const [tab] = route.value;
  useKeys({ escape: () => go(tab, runId) });
  if (!run || !turtle) return <Pending error={run ? 'the run no longer has this turtle' : error} />;
  const note = (
    <>
      From the run <a href={linkTo(tab, runId)}>{run.name}</a>
    </>
  );
  return <TurtleWorkspace saved={turtle} place={apiPath('runs', runId, id)} note={note} />;
}

export function PoolTurtle({ pool, id }: { pool: string; id: string }): VNode {
  const path = apiPath('pools', pool, 'turtles', id);
  const { value: page, error, change } = useResource<TurtlePage>(path);
  const tab = route.value[0] === 'breed' ? 'breed' : 'library';
  const visit = (other?: string): unknown => other && redirect(tab, pool, other);
  useKeys({ '[': () => visit(page?.previous), ']': () => visit(page?.next), escape: () => go(tab, pool) });
  if (!page) return <Pending error={error} />;

  const { turtle, version, isWritable, isInPopulation, parents, previous, next } = page;
  const save = ({ code, name, canvas }: Draft, baseVersion?: string): Promise<TurtlePage> =>
    change(() => call('PATCH', path, { code, name, canvas, baseVersion }).then(() => call('GET', path)));
  const branch = async (): Promise<void> => {
    await call('POST', apiPath('pools', pool, 'breed'), { from: [id], hold: holdOf(pool) } satisfies BreedRequest);
    forgetViewStates('breed', pool);
    go('breed', pool);
  };
  const note = (
    <>
      From <a href={linkTo(tab, pool)}>{pool}</a>
    </>
  );
  return (
    <TurtleWorkspace
      saved={{ ...turtle, origin: { pool, id } }}
      place={path}
      note={note}
      facts={{ Author: turtle.author, Created: turtle.created && dateOf(turtle.created), Id: id }}
      lineage={parents.length > 0 && <Parents parents={parents} pool={pool} id={id} tab={tab} />}
      version={version}
      onSave={isWritable ? save : undefined}
      onBranch={isInPopulation ? branch : undefined}
    >
      <Button icon="back" hint="Previous turtle" isQuiet disabled={!previous} onClick={() => visit(previous)} />
      <Button icon="forward" hint="Next turtle" isQuiet disabled={!next} onClick={() => visit(next)} />
    </TurtleWorkspace>
  );
}

interface ParentsProps {
  parents: TurtlePage['parents'];
  /** The child's. */
  pool: string;
  id: string;
  tab: string;
}

function Parents({ parents, pool: home, id: child, tab }: ParentsProps): VNode {
  const [hasTree, setHasTree] = useState(false);
  const linkFor = (pool: string, id: string): string => linkTo(pool === home ? tab : 'library', pool, id);
  useKeys({ f: () => setHasTree(true) });
  return (
    <section class="parents" aria-label="Parents">
      <header class="row">
        <h2 class="label spacer">Parents</h2>
        <Button icon="tree" isQuiet onClick={() => setHasTree(true)}>
          Family tree
        </Button>
      </header>
      {hasTree && <FamilyDialog pool={home} id={child} linkFor={linkFor} onClose={() => setHasTree(false)} />}
      <ul>
        {parents.map(({ id, pool, turtle }) => (
          <li key={id}>
            {pool && turtle ? (
              <a href={linkFor(pool, id)}>
                <span class="picture" aria-hidden="true">
                  <Preview turtle={turtle} />
                </span>
                <i>{turtle.name}</i>
              </a>
            ) : (
              <span class="note">{id} is no longer in the library</span>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
