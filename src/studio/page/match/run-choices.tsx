/** What the user wants of a match, in an artist's words. The browser remembers it for the next picture. */
import type { VNode } from 'preact';
import { withCommas } from '../../../support/text.js';
import type { RunView } from '../../protocol.js';
import { Field, Select } from '../parts/controls.js';
import { apiPath, call } from '../state/api.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { go } from '../state/route.js';
import { Store, useStore } from '../state/store.js';

const STYLES = {
  auto: { title: 'Whichever suits it', hint: 'Lines become a program, and a photograph a painting' },
  figure: { title: 'A short program', hint: 'Follows the lines of a drawing' },
  paint: { title: 'A painting', hint: 'Strokes of colour cover the canvas' },
  pen: { title: 'A pen drawing', hint: 'Thin lines on bare paper, which a plotter can draw' },
};
const DETAILS = {
  loose: { title: 'Loose', steps: 3000 },
  simple: { title: 'Simple', steps: 10_000 },
  fine: { title: 'Fine', steps: 100_000 },
  finest: { title: 'Finest', steps: 300_000 },
};
/** A brush is so many times what suits the detail. A pen's line is in pixels, of which an A4 sheet has about 4 in a millimetre. */
const BREADTHS = {
  auto: { title: 'To suit the detail', brush: undefined, pen: undefined },
  thin: { title: 'Thin', brush: 0.7, pen: 1 },
  broad: { title: 'Broad', brush: 1.7, pen: 2.5 },
  broadest: { title: 'Very broad', brush: 3, pen: 4.5 },
};
/** In pixels, about what the painter would choose for a photograph if it had one step. It goes by the root of the steps. */
const BRUSH_FOR_ONE_STEP = 1600;
const PENS = {
  black: { title: 'One black pen' },
  2: { title: 'Two, from the picture' },
  4: { title: 'Four, from the picture' },
  6: { title: 'Six, from the picture' },
  white: { title: 'White on black paper' },
  own: { title: 'My own colours…' },
};
const TONES = {
  lifted: { title: 'Like ink', hint: 'Bare highlights and clear contours' },
  exact: { title: 'True to the picture', hint: 'Every grey as it is, and darker for it' },
};

const USUAL = {
  style: 'auto' as keyof typeof STYLES,
  detail: 'fine' as keyof typeof DETAILS,
  breadth: 'auto' as keyof typeof BREADTHS,
  pens: 'black',
  ownPens: 'navy, crimson, gold',
  tones: 'lifted' as keyof typeof TONES,
};
type RunChoices = typeof USUAL;

const choices = new Store<RunChoices>({ ...USUAL, ...loadLocal<RunChoices>('match') });
choices.subscribe((value) => saveLocal('match', value));

/** The choices as the settings of `evolve`. */
function settingsFor({
  style,
  detail,
  breadth,
  pens,
  ownPens,
  tones,
}: RunChoices): Record<string, string | number | undefined> {
  const { steps: maxSteps } = DETAILS[detail];
  const { brush, pen } = BREADTHS[breadth];
  if (style === 'paint')
    return {
      style,
      maxSteps,
      lineWidth: brush && Math.round((10 * brush * BRUSH_FOR_ONE_STEP) / Math.sqrt(maxSteps)) / 10,
    };
  if (style !== 'pen') return { style };
  return {
    style,
    maxSteps,
    lineWidth: pen,
    tones,
    pens: pens === 'own' ? ownPens : pens,
  };
}

export async function startRun(picture: File): Promise<void> {
  const given = Object.entries(settingsFor(choices.value)).filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  go('match', (await call<RunView>('POST', `${apiPath('runs')}?${query}`, picture)).id);
}

export function RunChoiceFields(): VNode {
  const chosen = useStore(choices);
  const { style, detail, pens, ownPens, tones } = chosen;
  const bind = (
    key: keyof RunChoices,
    table: Record<string, { title: string }>,
  ): Omit<Parameters<typeof Select>[0], 'label'> => ({
    value: chosen[key],
    options: Object.entries(table).map(([name, { title }]) => [name, title]),
    onChange: (value) => choices.set({ ...chosen, [key]: value }),
  });
  const isPen = style === 'pen';
  const hasStrokes = isPen || style === 'paint';
  const unused = 'For a painting or a pen drawing';
  return (
    <div class="run-choices">
      <Select label="Aim for" {...bind('style', STYLES)} hint={STYLES[style].hint} />
      <Select
        label="Detail"
        {...bind('detail', DETAILS)}
        disabled={!hasStrokes}
        hint={hasStrokes ? `Up to ${withCommas(DETAILS[detail].steps)} steps of the turtle` : unused}
      />
      <Select
        label={isPen ? 'Nib' : 'Brush'}
        {...bind('breadth', BREADTHS)}
        disabled={!hasStrokes}
        hint={hasStrokes ? 'Broader is bolder, and less exact' : unused}
      />
      <Select
        label="Pens"
        {...bind('pens', PENS)}
        disabled={!isPen}
        hint={isPen ? 'It draws with one after another' : 'For a pen drawing'}
      />
      {isPen && <Select label="Tones" {...bind('tones', TONES)} hint={TONES[tones].hint} />}
      {isPen && pens === 'own' && (
        <Field label="Colours, by name or as #rrggbb">
          <input
            type="text"
            value={ownPens}
            onInput={({ currentTarget }) => choices.set({ ...chosen, ownPens: currentTarget.value })}
          />
        </Field>
      )}
    </div>
  );
}
