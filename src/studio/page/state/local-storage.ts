/** What the browser remembers between visits. Its storage may be full or switched off, which is no reason to fail. */
const PREFIX = 'evoturtle.1.';

/** All tabs share `localStorage`, and each has a `sessionStorage` of its own. */
type Area = 'localStorage' | 'sessionStorage';

export function loadLocal<T>(key: string, area: Area = 'localStorage'): T | undefined {
  try {
    return (JSON.parse(window[area].getItem(PREFIX + key) ?? 'null') as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Remembers a value, or forgets the key if there is none. Tells whether that worked. */
export function saveLocal(key: string, value: unknown, area: Area = 'localStorage'): boolean {
  try {
    window[area].removeItem(PREFIX + key);
    if (value !== undefined) window[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Unfinished work. A reload gets this tab's own, whatever other tabs did, and a new tab gets the latest of any. */
export function loadWork<T>(key: string): T | undefined {
  return loadLocal(key, 'sessionStorage') ?? loadLocal(key);
}

export function saveWork(key: string, value: unknown): boolean {
  saveLocal(key, value, 'sessionStorage');
  return saveLocal(key, value);
}
