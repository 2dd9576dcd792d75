/** Brings the user back to where they were in a view: its scroll position, its choices, and the turtle that they opened. */
import { useLayoutEffect, useState } from 'preact/hooks';
import { linkTo, route } from './route.js';

const scrollPositions = new Map<string, number>();
const viewStates = new Map<string, unknown>();
let present = route.value;
let previous: string[] = [];

// The browser would scroll before a view has its content.
history.scrollRestoration = 'manual';
route.subscribe((next) => {
  scrollPositions.set(linkTo(...present), scrollY);
  [previous, present] = [present, next];
});

/** Like `useState`, but the value is still there when the user comes back to this address. */
export function useViewState<T>(name: string, initial: T): [T, (value: T) => void] {
  const [key] = useState(`${linkTo(...present)} ${name}`);
  const [value, setValue] = useState(viewStates.has(key) ? (viewStates.get(key) as T) : initial);
  const set = (next: T): void => {
    viewStates.set(key, next);
    setValue(next);
  };
  return [value, set];
}

/** The view at this address will open afresh. */
export function forgetViewStates(...address: string[]): void {
  for (const key of viewStates.keys()) if (key.startsWith(`${linkTo(...address)} `)) viewStates.delete(key);
}

/** Once the view has its content, scrolls back, and focuses the element whose `data-turtle` the user has just left. */
export function useReturnToPlace(hasContent: boolean): void {
  useLayoutEffect(() => {
    if (!hasContent) return;
    scrollTo(0, scrollPositions.get(linkTo(...present)) ?? 0);
    const [tab, place, id] = previous;
    if (id === undefined || linkTo(tab, place) !== linkTo(...present)) return;
    document.querySelector<HTMLElement>(`[data-turtle="${CSS.escape(id)}"]`)?.focus();
  }, [hasContent]);
}
