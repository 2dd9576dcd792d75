import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { LibraryView } from '../../protocol.js';
import { Empty, Pending, useTitle } from '../parts/layout.js';
import { apiPath } from '../state/api.js';
import { loadLocal } from '../state/local-storage.js';
import { useResource } from '../state/resource.js';
import { redirect } from '../state/route.js';
import { StartBreeding } from './start-breeding.js';

/** Goes on to the population that was open last, if there is any. */
export function BreedHome(): VNode {
  const { value: library, error } = useResource<LibraryView>(apiPath('pools'));
  const names = library?.pools.filter(({ breeding }) => breeding).map(({ name }) => name) ?? [];
  const last = names.find((name) => name === loadLocal('population')) ?? names.at(0);
  useEffect(() => void (last !== undefined && redirect('breed', last)), [last]);
  useTitle('Breed');
  if (!library || last !== undefined) return <Pending error={error} />;
  return (
    <Empty
      title="No population yet"
      text="A population starts as the best of thousands of random turtles. Mark the ones that you like, and the next generation takes after them."
    >
      <StartBreeding />
    </Empty>
  );
}
