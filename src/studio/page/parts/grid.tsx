import type { ComponentChildren, TargetedKeyboardEvent, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useKeys } from '../state/keys.js';

/** Tiles in rows. The arrow keys move the focus among their `.picture` elements. */
export function Grid({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const list = useRef<HTMLUListElement>(null);
  const enter = (): void => list.current?.querySelector<HTMLElement>('.picture:not([tabindex="-1"])')?.focus();
  useKeys({ arrowleft: enter, arrowright: enter });
  return (
    <ul ref={list} class="grid" aria-label={label} onKeyDown={moveFocus}>
      {children}
    </ul>
  );
}

function moveFocus(event: TargetedKeyboardEvent<HTMLUListElement>): void {
  const tiles = [...event.currentTarget.children];
  const at = tiles.findIndex((tile) => tile.contains(event.target as Node));
  const columns = getComputedStyle(event.currentTarget).gridTemplateColumns.split(' ').length;
  const destinations: Record<string, number | undefined> = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    ArrowUp: at - columns,
    ArrowDown: at + columns,
    Home: 0,
    End: tiles.length - 1,
  };
  const to = destinations[event.key];
  if (to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  tiles[to]?.querySelector<HTMLElement>('.picture')?.focus();
}
