/** Where a map starts: the choice of its two traits, and the earlier maps. */
import type { VNode } from 'preact';
import { type Choices, type MapSummary, type RunView } from '../../protocol.js';
import { Preview } from '../drawing/artwork.js';
import { Select } from '../parts/controls.js';
import { Heading, Pending } from '../parts/layout.js';
import { WorkButton } from '../parts/work-button.js';
import { apiPath, call } from '../state/api.js';
import { useResource } from '../state/resource.js';
import { useReturnToPlace, useViewState } from '../state/return-place.js';
import { go, linkTo } from '../state/route.js';
import { capitalised, dateOf } from '../wording.js';

export function MapHome(): VNode {
  const { value: choices, error } = useResource<Choices>(apiPath('choices'));
  const { value: maps = [] } = useResource<MapSummary[]>(apiPath('maps'));
  const [traits, setTraits] = useViewState('traits', ['symmetry', 'curviness']);
  const [background, setBackground] = useViewState('background', '');
  useReturnToPlace(choices !== undefined && maps.length > 0);
  if (!choices) return <Pending error={error} />;

  const options = Object.keys(choices.mapTraits).map((trait): [string, string] => [trait, capitalised(trait)]);
  // Taking the other side's trait swaps the two.
  const choose = (side: number, trait: string): void =>
    setTraits(traits.includes(trait) ? traits.toReversed() : traits.with(side, trait));
  const start = async (): Promise<void> =>
    go('map', (await call<RunView>('POST', apiPath('maps'), { traits, background: background || undefined })).id);
  return (
    <div class="map-home">
      <Heading
        title="A map of what is possible"
        note="Choose two traits. Evolution looks for the best turtle with each mix of them, and you can breed from any."
      />
      <div class="run-choices">
        {['Across', 'Down'].map((label, side) => (
          <Select
            label={label}
            value={traits[side]}
            options={options}
            hint={capitalised(choices.mapTraits[traits[side]])}
            onChange={(trait) => choose(side, trait)}
          />
        ))}
        <Select
          label="Background"
          value={background}
          options={[
            ['', 'Night'],
            [choices.lightPaper, 'Ink on light paper'],
          ]}
          onChange={setBackground}
        />
        <WorkButton isPrimary work={start}>
          Make the map
        </WorkButton>
      </div>
      {maps.length > 0 && <EarlierMaps maps={maps} />}
    </div>
  );
}

function EarlierMaps({ maps }: { maps: MapSummary[] }): VNode {
  return (
    <section class="pool-section">
      <h2>Earlier maps</h2>
      <ul class="grid covers">
        {maps.map(({ id, name, created, cover }) => (
          <li key={id}>
            <a class="card" href={linkTo('map', id)}>
              <span class="cover" aria-hidden="true">
                {cover.map((turtle) => (
                  <Preview key={turtle.id} turtle={turtle} />
                ))}
              </span>
              <h3>{name}</h3>
              <p class="note">{dateOf(created)}</p>
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}
