/** A button that is busy until its work is done, and reports a failure. */
import type { ComponentProps, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { showError } from '../state/notices.js';
import { Button } from './controls.js';

export function WorkButton({ work, ...rest }: ComponentProps<typeof Button> & { work: () => Promise<unknown> }): VNode {
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    if (isBusy) return;
    setBusy(true);
    work()
      .catch(showError)
      .finally(() => setBusy(false));
  };
  return <Button {...rest} aria-busy={isBusy} onClick={start} />;
}
