/** The sliders of a population. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices, Tuning } from '../../protocol.js';
import { Slider } from '../parts/controls.js';
import { apiPath } from '../state/api.js';
import { useResource } from '../state/resource.js';
import { capitalised } from '../wording.js';

const STRAY = 'stray';

export function TuningPanel({ tuning, onTune }: { tuning: Tuning; onTune: (change: Partial<Tuning>) => void }): VNode {
  const { value: choices } = useResource<Choices>(apiPath('choices'));
  // The slider in hand, which is saved only when it is let go.
  const [held, setHeld] = useState<Record<string, number | undefined>>({});
  const settle = (change: Partial<Tuning>): void => {
    onTune(change);
    setHeld({});
  };
  const stray = held[STRAY] ?? tuning.stray;

  return (
    <>
      <section>
        <h2 class="label">Children</h2>
        <Slider
          label="How far they stray"
          hint="Low for near copies, high for surprises"
          value={stray}
          reading={`${Math.round(100 * stray)}%`}
          most={1}
          step={0.05}
          onInput={(value) => setHeld({ [STRAY]: value })}
          onSettle={(value) => settle({ stray: value })}
        />
      </section>
      <section class="traits">
        <h2 class="label">Fitness multipliers</h2>
        {choices &&
          Object.entries(choices.traits).map(([trait, meaning]) => {
            const multiplier = held[trait] ?? tuning.multipliers[trait];
            return (
              <div key={trait}>
                <Slider
                  label={capitalised(trait)}
                  hint={capitalised(meaning)}
                  value={multiplier}
                  reading={String(multiplier).replace('-', '−')}
                  least={-choices.mostMultiplier}
                  most={choices.mostMultiplier}
                  step={0.25}
                  onInput={(value) => setHeld({ [trait]: value })}
                  onSettle={(value) => settle({ multipliers: { [trait]: value } })}
                />
              </div>
            );
          })}
      </section>
    </>
  );
}
