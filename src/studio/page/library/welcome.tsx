import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import type { PoolView } from '../../protocol.js';
import { StartBreeding } from '../breed/start-breeding.js';
import { AnimatedArtwork } from '../drawing/animated-artwork.js';
import { linkTo } from '../state/route.js';

const DRAWING_SECONDS = 5;
const SHOWING_SECONDS = 12;

/** What a first visit sees: the starters' turtles at work. */
export function Welcome({ pools }: { pools: PoolView[] }): VNode {
  const [turn, setTurn] = useState(0);
  useEffect(() => {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const timer = setInterval(() => setTurn((before) => before + 1), 1000 * SHOWING_SECONDS);
    return () => clearInterval(timer);
  }, []);
  const pool = pools.at(turn % pools.length);
  const turtle = pool?.turtles.at(Math.floor(turn / pools.length) % pool.turtles.length);

  return (
    <section class="welcome" style={{ '--ground': turtle?.canvas?.background }}>
      <div>
        <h1>Art that evolves</h1>
        <p>
          Each picture here is a small program, drawn by a turtle with a pen. Pick the ones that you like and they will
          have children, or show them an image and watch them learn to draw it.
        </p>
        <div class="row">
          <StartBreeding />
          <a class="button" href={linkTo('match')}>
            Match an image
          </a>
        </div>
      </div>
      {pool && turtle && (
        <a class="feature" href={linkTo('library', pool.name, turtle.id)}>
          <AnimatedArtwork key={turn} turtle={turtle} seconds={DRAWING_SECONDS} />
          <span class="caption">
            <i>{turtle.name}</i>, {counted(turtle.nodes, 'instruction')}
          </span>
        </a>
      )}
    </section>
  );
}
