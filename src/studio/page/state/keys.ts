/** Keyboard shortcuts. */
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Actions by the lower-case name of a key. `mod+` stands for Ctrl or ⌘. */
export type Keys = Record<string, (() => unknown) | undefined>;

/** Shortcuts for a whole view. They are off while a dialog is open, and plain keys are off while the user types. */
export function useKeys(keys: Keys): void {
  const latest = useRef(keys);
  latest.current = keys;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      if (event.altKey || event.repeat || event.defaultPrevented || document.querySelector('dialog[open]')) return;
      const hasModifier = event.ctrlKey || event.metaKey;
      const owners = event.key.startsWith('Arrow') ? 'input' : 'input:not([type=range])';
      const isTyping = (event.target as Element).closest(`${owners}, select, [contenteditable]`);
      const action = latest.current[(hasModifier ? 'mod+' : '') + event.key.toLowerCase()];
      if (!action || (isTyping && !hasModifier)) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);
}
