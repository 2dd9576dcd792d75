/** What the user wants of a match, in an artist's words. The browser remembers it for the next picture. */
import type { VNode } from 'preact';
import type { RunChoices, RunView } from '../../protocol.js';
import { Select } from '../parts/controls.js';
import { apiPath, call } from '../state/api.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { go } from '../state/route.js';
import { Store, useStore } from '../state/store.js';

const choices = new Store<RunChoices>({ style: 'auto', ...loadLocal<RunChoices>('match') });
choices.subscribe((value) => saveLocal('match', value));

export async function startRun(picture: File): Promise<void> {
  const query = new URLSearchParams({ ...choices.value });
  go('match', (await call<RunView>('POST', `${apiPath('runs')}?${query}`, picture)).id);
}

export function RunChoiceFields(): VNode {
  const { style } = useStore(choices);
  return (
    <div class="run-choices">
      <Select
        label="Aim for"
        value={style}
        options={{ auto: 'Whichever suits it', figure: 'A short program', paint: 'A painting' }}
        onChange={(style) => choices.set({ style } as RunChoices)}
      />
    </div>
  );
}
