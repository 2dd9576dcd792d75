/** Keeps a view in step with the server, by polling and by optimistic updates. */
import { useEffect, useRef, useState } from 'preact/hooks';
import { apiPath, call, Refusal } from './api.js';
import { Store, useStore } from './store.js';

/** How often the page asks whether the library has changed, in milliseconds. */
const WATCH_INTERVAL = 1000;

const revision = new Store('');

/** Notices what the command line, or another tab, does to the library. */
export async function watchLibrary(): Promise<never> {
  for (;;) {
    if (!document.hidden) await lookForChanges();
    await new Promise((resolve) => setTimeout(resolve, WATCH_INTERVAL));
  }
}

export async function lookForChanges(): Promise<void> {
  const answer = await call<{ revision: string }>('GET', apiPath('revision')).catch(() => undefined);
  // After an outage everything is fetched again, changed or not.
  revision.set(answer?.revision ?? '');
}

export interface Resource<T> {
  value?: T;
  error?: string;
  /** Shows the outcome of a change. Changes run in the order that they were asked for. */
  change: (work: () => Promise<T>, guess?: (value: T) => T) => Promise<T>;
  /** For a change after which the path leads nowhere, such as deleting or renaming. */
  retire: (work: () => Promise<void>) => Promise<void>;
}

/**
 * What the server has at a path, fetched again when the library changes, and after as many milliseconds as
 * `intervalFor` says.
 * When the path changes, the old value stays until the new one comes. With no path, nothing is fetched.
 */
export function useResource<T>(path: string | undefined, intervalFor?: (value: T) => number | undefined): Resource<T> {
  const [state, setState] = useState<{ value?: T; error?: string }>({});
  const [polls, setPolls] = useState(0);
  const { current: queue } = useRef({
    end: Promise.resolve<unknown>(undefined),
    changes: 0,
    isFetchWaiting: false,
    isRetired: false,
    path,
  });
  queue.path = path;

  // One request at a time, so that an old answer can never replace a newer one.
  const enqueue = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const done = queue.end.then(work);
    queue.end = done.catch(() => undefined);
    return done;
  };
  const fetchAgain = async (): Promise<void> => {
    queue.isFetchWaiting = false;
    if (queue.isRetired || queue.path === undefined) return;
    try {
      const value = await call<T>('GET', queue.path);
      if (queue.changes === 0) setState({ value });
    } catch (error) {
      setState((before) => (error instanceof Refusal ? { error: error.message } : { ...before }));
    }
  };
  const refresh = (): void => {
    if (queue.isFetchWaiting) return;
    queue.isFetchWaiting = true;
    void enqueue(fetchAgain);
  };

  useEffect(refresh, [useStore(revision), polls, path]);
  useEffect(() => {
    const interval = state.value && intervalFor?.(state.value);
    const timer = interval ? setTimeout(() => setPolls(polls + 1), interval) : undefined;
    return () => clearTimeout(timer);
  }, [state]);

  const change: Resource<T>['change'] = (work, guess) => {
    queue.changes++;
    if (guess) setState(({ value }) => ({ value: value && guess(value) }));
    return enqueue(async () => {
      try {
        const value = await work();
        if (queue.changes === 1) setState({ value });
        return value;
      } catch (error) {
        refresh();
        throw error;
      } finally {
        queue.changes--;
      }
    });
  };
  const retire: Resource<T>['retire'] = (work) =>
    enqueue(async () => {
      await work();
      queue.isRetired = true;
    });
  return { ...state, change, retire };
}
