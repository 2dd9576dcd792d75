/** Short messages that float over the view. */
import type { VNode } from 'preact';
import { messageOf } from '../../../support/errors.js';
import { Button } from '../parts/controls.js';
import { sentence } from '../wording.js';
import { route } from './route.js';
import { Store, useStore } from './store.js';

/** In milliseconds. A warning or an error stays until it is dismissed, or its view is left. */
const SUCCESS_TIME = 4000;
const MOST_NOTICES = 3;

interface Notice {
  text: string;
  tone: 'good' | 'caution' | 'bad';
}

const notices = new Store<Notice[]>([]);

route.subscribe(() => notices.set(notices.value.filter(({ tone }) => tone === 'good')));

function dismiss(notice: Notice): void {
  notices.set(notices.value.filter((other) => other !== notice));
}

function post(notice: Notice): void {
  notices.set([...notices.value.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES));
  if (notice.tone === 'good') setTimeout(() => dismiss(notice), SUCCESS_TIME);
}

export function showSuccess(text: string): void {
  post({ text, tone: 'good' });
}

export function showWarning(warning: string): void {
  post({ text: sentence(warning), tone: 'caution' });
}

export function showError(error: unknown): void {
  post({ text: sentence(messageOf(error)), tone: 'bad' });
}

export function Notices(): VNode {
  return (
    <div class="notices" aria-live="polite">
      {useStore(notices).map((notice) => (
        <div key={notice.text} class={`notice ${notice.tone}`} role={notice.tone === 'bad' ? 'alert' : undefined}>
          <p>{notice.text}</p>
          <Button icon="close" hint="Dismiss" isQuiet onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
