/** The first view: a cover for each pool. */
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LibraryView as Library, PoolView } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { importOrMatch } from '../match/match-offer.js';
import { Button, FileButton } from '../parts/controls.js';
import { Pending, useTitle, Warnings } from '../parts/layout.js';
import { apiPath } from '../state/api.js';
import { useDroppedFiles } from '../state/dropping.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace } from '../state/return-place.js';
import { linkTo } from '../state/route.js';
import { importFiles } from '../state/transfers.js';
import { summaryOf } from '../wording.js';
import { NewGenePoolDialog, NewPopulationDialog } from './new-pool-dialogs.js';
import { Welcome } from './welcome.js';

export function LibraryView(): VNode {
  const { value: library, error } = useResource<Library>(apiPath('pools'));
  const [dialog, setDialog] = useState<'population' | 'gene pool'>();
  const importAll = (files: File[]): void =>
    void importOrMatch(files, (programs) => void importFiles(apiPath('pools'), programs));
  useDroppedFiles(importAll);
  useTitle('Library');
  useReturnToPlace(library !== undefined);
  if (!library) return <Pending error={error} />;

  const own = library.pools.filter(({ isStarter }) => !isStarter);
  const starters = library.pools.filter(({ isStarter }) => isStarter);
  const close = (): void => setDialog(undefined);
  const yours = (
    <PoolSection
      key="yours"
      title="Your library"
      pools={own}
      whenEmpty="Nothing here yet. A population breeds new turtles, and a gene pool keeps the ones that you love."
    >
      <FileButton icon="upload" isQuiet multiple onFiles={importAll}>
        Import
      </FileButton>
      <Button icon="plus" onClick={() => setDialog('gene pool')}>
        New gene pool
      </Button>
      <Button icon="plus" onClick={() => setDialog('population')}>
        New population
      </Button>
    </PoolSection>
  );
  const shipped = starters.length > 0 && <PoolSection key="starters" title="Starter pools" pools={starters} />;

  return (
    <div class="library">
      {own.length === 0 ? <Welcome pools={starters} /> : <h1 class="unseen">Library</h1>}
      <Warnings warnings={library.warnings} />
      {own.length === 0 ? [shipped, yours] : [yours, shipped]}
      {dialog === 'population' && <NewPopulationDialog onClose={close} />}
      {dialog === 'gene pool' && <NewGenePoolDialog onClose={close} />}
    </div>
  );
}

interface PoolSectionProps {
  title: string;
  pools: PoolView[];
  whenEmpty?: string;
  children?: ComponentChildren;
}

function PoolSection({ title, pools, whenEmpty, children }: PoolSectionProps): VNode {
  return (
    <section class="pool-section" aria-label={title}>
      <header class="row">
        <h2 class="spacer">{title}</h2>
        {children && <div class="row">{children}</div>}
      </header>
      {pools.length === 0 ? <p class="note">{whenEmpty}</p> : <Covers pools={pools} />}
    </section>
  );
}

function Covers({ pools }: { pools: PoolView[] }): VNode {
  return (
    <ul class="grid covers">
      {pools.map((pool) => (
        <li key={pool.name}>
          <a class="card" href={linkTo(pool.breeding ? 'breed' : 'library', pool.name)}>
            <span class="cover" aria-hidden="true">
              {pool.turtles.map((turtle) => (
                <Preview key={turtle.id} turtle={turtle} />
              ))}
            </span>
            <h3>{pool.name}</h3>
            <p class="note">{summaryOf(pool)}</p>
          </a>
        </li>
      ))}
    </ul>
  );
}
