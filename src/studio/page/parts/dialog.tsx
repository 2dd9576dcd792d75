/** Modal dialogs. */
import type { ComponentChildren, RefObject, TargetedSubmitEvent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../support/errors.js';
import { sentence } from '../wording.js';
import { Button } from './controls.js';

/** Opens a `dialog` element for as long as its component lives, and then gives the focus back. */
export function useModal(): RefObject<HTMLDialogElement | null> {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // So that Enter does the usual thing, unless that destroys something.
    const first = dialog?.querySelector<HTMLElement>('input[type=text], [type=submit]:not(.dangerous)');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => dialog?.close();
  }, []);
  return element;
}

interface DialogProps {
  title: string;
  /** The text of the button that does it. */
  action: string;
  isDangerous?: boolean;
  isWide?: boolean;
  /** The work stops when its signal is aborted. Other work cannot be cancelled once it has begun. */
  isAbortable?: boolean;
  /** More buttons, beside Cancel. */
  alternatives?: ComponentChildren;
  /** Gets the text of each named field. If it fails, the dialog stays open and says why. */
  onSubmit: (fields: Record<string, string>, signal: AbortSignal) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog(props: DialogProps): VNode {
  const { title, action, isDangerous, isWide, isAbortable, alternatives, onSubmit, onClose, children } = props;
  const [closing] = useState(() => new AbortController());
  useLayoutEffect(() => () => closing.abort(), []);
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    // By the time that slow work ends, this dialog may be gone, and `onClose` would close another.
    const { signal } = closing;
    onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>, signal)
      .then(
        () => signal.aborted || onClose(),
        (cause: unknown) => setError(messageOf(cause)),
      )
      .finally(() => setBusy(false));
  };
  return (
    <dialog ref={useModal()} class={isWide ? 'dialog wide' : 'dialog'} aria-label={title} onCancel={onClose}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        {error && (
          <p class="fault" role="alert">
            {sentence(error)}
          </p>
        )}
        <div class="row">
          <span class="spacer" />
          <Button isQuiet disabled={isBusy && !isAbortable} onClick={onClose}>
            Cancel
          </Button>
          {alternatives}
          <Button type="submit" isPrimary class={isDangerous ? 'dangerous' : ''} aria-busy={isBusy}>
            {action}
          </Button>
        </div>
      </form>
    </dialog>
  );
}
