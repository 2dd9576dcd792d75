/** The frame of every view: the tabs, the router and the notices. */
import { MapHome } from './map/map-home.js';
import { MapView } from './map/map-view.js';
import { MatchOffer } from './match/match-offer.js';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { BreedHome } from './breed/breed-home.js';
import { BreedView } from './breed/breed-view.js';
import { LibraryView } from './library/library-view.js';
import { PoolView } from './library/pool-view.js';
import { MatchView } from './match/match-view.js';
import { RunView } from './match/run-view.js';
import { Button } from './parts/controls.js';
import { Pending } from './parts/layout.js';
import { isConnected } from './state/api.js';
import { Notices } from './state/notices.js';
import { linkTo, route } from './state/route.js';
import { useStore } from './state/store.js';
import { switchTheme } from './state/theme.js';
import { NewTurtle, PoolTurtle, RunTurtle } from './turtle/sources.js';

const TABS = { library: 'Library', breed: 'Breed', map: 'Map', match: 'Match an image', turtle: 'Turtle' };

/** An address is a tab, then a pool or a run, and then a turtle in it. */
function viewFor([tab = 'library', place, id]: (string | undefined)[]): VNode {
  if (place && id)
    return tab === 'match' || tab === 'map' ? <RunTurtle run={place} id={id} /> : <PoolTurtle pool={place} id={id} />;
  if (tab === 'library') return place ? <PoolView name={place} /> : <LibraryView />;
  if (tab === 'breed') return place ? <BreedView name={place} /> : <BreedHome />;
  if (tab === 'map') return place ? <MapView id={place} /> : <MapHome />;
  if (tab === 'match') return place ? <RunView id={place} /> : <MatchView />;
  return tab === 'turtle' ? <NewTurtle /> : <Pending error="the studio has no such page" />;
}

export function App(): VNode {
  const parts = useStore(route);
  const address = linkTo(...parts);
  const current = parts.length > 2 ? 'turtle' : (parts.at(0) ?? 'library');
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [address]);

  return (
    <>
      <header class="bar">
        <a class="wordmark" href={linkTo()}>
          evoturtle
        </a>
        <nav aria-label="Views">
          {Object.entries(TABS).map(([tab, title]) => (
            <a href={linkTo(tab)} aria-current={tab === current ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        <Button icon="theme" hint="Light or dark" isQuiet onClick={switchTheme} />
      </header>
      {!useStore(isConnected) && (
        <p class="offline" role="alert">
          The studio is not running. Start it again with <code>evoturtle studio</code>, and this page will carry on.
        </p>
      )}
      <Notices />
      <main key={address} ref={main} tabIndex={-1}>
        {viewFor(parts)}
      </main>
      <MatchOffer />
    </>
  );
}
