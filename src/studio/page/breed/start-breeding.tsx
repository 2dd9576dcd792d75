import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PoolView } from '../../protocol.js';
import { Button } from '../parts/controls.js';
import { apiPath, call } from '../state/api.js';
import { showError } from '../state/notices.js';
import { go } from '../state/route.js';

/** Makes a population without asking anything. */
export function StartBreeding(): VNode {
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    if (isBusy) return;
    setBusy(true);
    call<PoolView>('POST', apiPath('pools'), { population: {} })
      .then(({ name }) => go('breed', name), showError)
      .finally(() => setBusy(false));
  };
  return (
    <Button isPrimary aria-busy={isBusy} onClick={start}>
      {isBusy ? 'Choosing turtles…' : 'Start breeding'}
    </Button>
  );
}
