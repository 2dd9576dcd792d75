/** The Pareto front as a strip of pictures, from the shortest program to the closest. */
import type { TargetedKeyboardEvent, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import type { RunView, TurtleView } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';

/** The front with the winner and the tidy figure in it. They have their tuned canvases, so they replace their twins. */
export function stripOf({ front, best, tidy }: RunView): TurtleView[] {
  const marked = [tidy, best].filter((turtle) => turtle !== undefined);
  const others = front.filter(({ code }) => !marked.some((turtle) => turtle.code === code));
  return [...others, ...marked].sort((a, b) => a.nodes - b.nodes);
}

interface StripProps {
  turtles: TurtleView[];
  /** What some of them are called, by id. */
  titles: Record<string, string | undefined>;
  chosen: TurtleView;
  onChoose: (id: string) => void;
}

export function FrontStrip({ turtles, titles, chosen, onChoose }: StripProps): VNode {
  const list = useRef<HTMLUListElement>(null);
  const at = turtles.findIndex(({ id }) => id === chosen.id);
  useLayoutEffect(() => {
    const strip = list.current as HTMLElement;
    const item = strip.children[at] as HTMLElement;
    // Not `scrollIntoView`, which would move the page too.
    const [least, most] = [
      item.offsetLeft + 2 * item.offsetWidth - strip.clientWidth,
      item.offsetLeft - item.offsetWidth,
    ];
    strip.scrollLeft = Math.min(most, Math.max(least, strip.scrollLeft));
    if (strip.matches(':focus-within')) item.querySelector('button')?.focus({ preventScroll: true });
  }, [at]);
  const move = (event: TargetedKeyboardEvent<HTMLUListElement>): void => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: turtles.length - 1 }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (to in turtles) onChoose(turtles[to].id);
  };

  return (
    <section class="strip" aria-label="Shorter or closer">
      <header class="row">
        <h2 class="label">Shorter or closer</h2>
        <p class="hint">From the shortest program to the closest. A node is one instruction.</p>
      </header>
      <ul ref={list} onKeyDown={move}>
        {turtles.map((turtle, index) => (
          <li key={turtle.id}>
            <button
              data-turtle={turtle.id}
              aria-pressed={index === at}
              tabIndex={index === at ? 0 : -1}
              onClick={() => onChoose(turtle.id)}
            >
              <span class="picture" aria-hidden="true">
                <Preview turtle={turtle} />
              </span>
              {titles[turtle.id] && <b>{titles[turtle.id]} </b>}
              <span class="hint">{counted(turtle.nodes, 'node')}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
