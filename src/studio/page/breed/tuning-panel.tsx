/** The sliders of a population. */
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices, Tuning } from '../../protocol.js';
import { Slider } from '../parts/controls.js';
import { apiPath } from '../state/api.js';
import { useResource } from '../state/resource.js';
import { useViewState } from '../state/return-place.js';
import { capitalised } from '../wording.js';

const STRAY = 'stray';

interface TuningProps {
  tuning: Tuning;
  onTune: (change: Partial<Tuning>) => void;
  /** What goes after the first slider. */
  children: ComponentChildren;
}

export function TuningPanel({ tuning, onTune, children }: TuningProps): VNode {
  // Above the tiles, on a narrow screen, so many sliders would push them out of sight.
  const [isOpen, setOpen] = useViewState('traits', matchMedia('(min-width: 1101px)').matches);
  const { value: choices } = useResource<Choices>(apiPath('choices'));
  // The slider that is being dragged, which is saved only when it is let go.
  const [held, setHeld] = useState<Record<string, number | undefined>>({});
  const settle = (change: Partial<Tuning>): void => {
    onTune(change);
    setHeld({});
  };
  const stray = held[STRAY] ?? tuning.stray;

  return (
    <>
      <Slider
        label="How far they stray"
        hint="Children: near copies, or surprises"
        value={stray}
        reading={`${Math.round(100 * stray)}%`}
        most={1}
        step={0.05}
        onInput={(value) => setHeld({ [STRAY]: value })}
        onSettle={(value) => settle({ stray: value })}
      />
      {children}
      <details class="traits" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary class="label">Fitness multipliers</summary>
        <p class="hint">What else counts, beside your marks: 0 ignores a trait, and below 0 asks for less of it.</p>
        <div>
          {choices &&
            Object.entries(choices.traits).map(([trait, meaning]) => {
              const multiplier = held[trait] ?? tuning.multipliers[trait];
              return (
                <Slider
                  key={trait}
                  label={capitalised(trait)}
                  hint={meaning}
                  value={multiplier}
                  reading={String(multiplier).replace('-', '−')}
                  least={-choices.mostMultiplier}
                  most={choices.mostMultiplier}
                  step={0.25}
                  onInput={(value) => setHeld({ [trait]: value })}
                  onSettle={(value) => settle({ multipliers: { [trait]: value } })}
                />
              );
            })}
        </div>
      </details>
    </>
  );
}
