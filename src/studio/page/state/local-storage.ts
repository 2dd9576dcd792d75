/** What the browser remembers between visits. It may be full or switched off, which is no reason to fail. */
const PREFIX = 'evoturtle.1.';

export function loadLocal<T>(key: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Remembers a value, or forgets the key if there is none. Tells whether that worked. */
export function saveLocal(key: string, value: unknown): boolean {
  try {
    localStorage.removeItem(PREFIX + key);
    if (value !== undefined) localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
