/** Short messages. None covers a view: a success shows in the top bar, and problems get room of their own under it. */
import type { VNode } from 'preact';
import { messageOf } from '../../../support/errors.js';
import { Button } from '../parts/controls.js';
import { sentence } from '../wording.js';
import { route } from './route.js';
import { Store, useStore } from './store.js';

/** In milliseconds. A problem stays until it is dismissed, or its view is left. */
const SUCCESS_TIME = 4000;
const MOST_PROBLEMS = 3;

interface Problem {
  text: string;
  tone: 'caution' | 'bad';
}

const success = new Store<string | undefined>(undefined);
const problems = new Store<Problem[]>([]);
let successTimer: number | undefined;

route.subscribe(() => problems.set([]));

function post(problem: Problem): void {
  problems.set([...problems.value.filter(({ text }) => text !== problem.text), problem].slice(-MOST_PROBLEMS));
}

/** It replaces the one before. */
export function showSuccess(text: string): void {
  success.set(text);
  clearTimeout(successTimer);
  successTimer = window.setTimeout(() => success.set(undefined), SUCCESS_TIME);
}

export function showWarning(warning: string): void {
  post({ text: sentence(warning), tone: 'caution' });
}

export function showError(error: unknown): void {
  post({ text: sentence(messageOf(error)), tone: 'bad' });
}

export function Notices(): VNode {
  const [text, shown] = [useStore(success), useStore(problems)];
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {text && (
        <p key={text} class="notice good">
          {text}
        </p>
      )}
      {shown.map((problem) => (
        <div key={problem.text} class={`notice ${problem.tone}`} role={problem.tone === 'bad' ? 'alert' : undefined}>
          <p>{problem.text}</p>
          <Button
            icon="close"
            hint="Dismiss"
            isQuiet
            onClick={() => problems.set(shown.filter((other) => other !== problem))}
          />
        </div>
      ))}
    </section>
  );
}
