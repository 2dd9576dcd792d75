/** What views share: a heading, and what stands in for missing content. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { linkTo } from '../state/route.js';
import { sentence } from '../wording.js';

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · evoturtle`), [title]);
}

interface HeadingProps {
  title: string;
  note?: ComponentChildren;
  /** The view's buttons. */
  children?: ComponentChildren;
}

export function Heading({ title, note, children }: HeadingProps): VNode {
  useTitle(title);
  return (
    <header class="heading">
      <div>
        <h1>{title}</h1>
        {note && <p class="note">{note}</p>}
      </div>
      <div class="row">{children}</div>
    </header>
  );
}

export function Empty({ title, text, children }: { title: string; text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p>{text}</p>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

/** Stands in for a view whose content has not come, or cannot. */
export function Pending({ error }: { error?: string }): VNode {
  if (error === undefined) return <p class="loading">Loading…</p>;
  return (
    <Empty title="This cannot be shown" text={sentence(error)}>
      <a class="button" href={linkTo()}>
        Back to the library
      </a>
    </Empty>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="warnings">
      {warnings.map((warning) => (
        <li>{sentence(warning)}</li>
      ))}
    </ul>
  );
}
