/** The view is named in the address, after the `#`, so that a reload comes back to it. */
import { Store } from './store.js';

function partsOfAddress(): string[] {
  try {
    return location.hash.split('/').slice(1).filter(Boolean).map(decodeURIComponent);
  } catch {
    return [];
  }
}

export const route = new Store(partsOfAddress());
addEventListener('hashchange', () => route.set(partsOfAddress()));

export function linkTo(...parts: string[]): string {
  return `#/${parts.map(encodeURIComponent).join('/')}`;
}

export function go(...parts: string[]): void {
  location.hash = linkTo(...parts);
}

/** Goes on, and leaves the present address out of the browser's history. */
export function redirect(...parts: string[]): void {
  location.replace(linkTo(...parts));
}
