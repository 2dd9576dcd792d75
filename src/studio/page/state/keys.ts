/** Keyboard shortcuts. */
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Actions by the lower-case name of a key. `mod+` stands for Ctrl or ⌘, and `mod+shift+` for that with Shift. */
export type Keys = Record<string, (() => unknown) | undefined>;

/** Shortcuts for a whole view. They are off while a dialog is open, and plain keys are off while the user types. */
export function useKeys(keys: Keys): void {
  const latest = useRef(keys);
  latest.current = keys;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      if (event.altKey || event.repeat || event.defaultPrevented || document.querySelector('dialog[open]')) return;
      const hasModifier = event.ctrlKey || event.metaKey;
      const owners = event.key.startsWith('Arrow') ? 'input' : 'input:not([type=range], [type=radio], [type=color])';
      const field = (event.target as Element).closest<HTMLElement>(`${owners}, select, [contenteditable]`);
      const modifiers = hasModifier ? (event.shiftKey ? 'mod+shift+' : 'mod+') : '';
      const action = latest.current[modifiers + event.key.toLowerCase()];
      if (!action) return;
      // A field gets the first Esc, which only leaves the field.
      if (field && event.key === 'Escape') return field.closest('main')?.focus({ preventScroll: true });
      if (field && !hasModifier) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);
}

/** The usual keys for undo and redo. */
export function undoKeys(undo: () => unknown, redo: () => unknown): Keys {
  return { 'mod+z': undo, 'mod+shift+z': redo, 'mod+y': redo };
}
