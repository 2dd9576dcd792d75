import type { VNode } from 'preact';

/** Outlines on a grid of 24. */
const PATHS = {
  back: 'M14.5 5.5 8 12l6.5 6.5',
  forward: 'M9.5 5.5 16 12l-6.5 6.5',
  close: 'M6 6l12 12M18 6 6 18',
  plus: 'M12 5v14M5 12h14',
  heart: 'M12 19.5 5.2 12.7a4.4 4.4 0 0 1 6.8-5.6 4.4 4.4 0 0 1 6.8 5.6z',
  ban: 'M4.5 12a7.5 7.5 0 1 0 15 0 7.5 7.5 0 1 0-15 0M6.7 17.3 17.3 6.7',
  star: 'M12 4l2.4 5.3 5.7.6-4.3 3.9 1.2 5.7-5-2.9-5 2.9 1.2-5.7-4.3-3.9 5.7-.6z',
  keep: 'M7 4.5h10v15l-5-3.8-5 3.8z',
  open: 'M14 5h5v5M19 5l-5.5 5.5M10 19H5v-5M5 19l5.5-5.5',
  play: 'M8 5.5v13L18.5 12z',
  pause: 'M9 6v12M15 6v12',
  undo: 'M9 5.5 4.5 10 9 14.5M4.5 10H15a4.5 4.5 0 0 1 0 9h-3',
  redo: 'M15 5.5l4.5 4.5-4.5 4.5M19.5 10H9a4.5 4.5 0 0 0 0 9h3',
  download: 'M12 4.5V15M7.5 10.5 12 15l4.5-4.5M5 19.5h14',
  upload: 'M12 15V4.5M7.5 9 12 4.5 16.5 9M5 19.5h14',
  trash: 'M5 7.5h14M9.5 7.5v-3h5v3M7 7.5l.8 12h8.4l.8-12',
  pencil: 'M5 19l1-4.5 10-10L19.5 8l-10 10zM13.5 7l3.5 3.5',
  picture: 'M4 5h16v14H4zM4 16l5-5 4 4 2.5-2.5L20 17M15.5 9h.01',
  branch: 'M12 20v-7c0-3-5.5-3.5-5.5-8M12 13c0-3 5.5-3.5 5.5-8M4 7.5 6.5 4.5 9 7.5M15 7.5l2.5-3 2.5 3',
  tree: 'M4 5h4v4H4zM4 15h4v4H4zM16 10h4v4h-4zM8 7h4v10H8M12 12h4',
  book: 'M12 7c-2-1.5-5-2-8-1.5v12c3-.5 6 0 8 1.5 2-1.5 5-2 8-1.5v-12c-3-.5-6 0-8 1.5v12',
  theme: 'M19.5 14A8 8 0 1 1 10 4.5a6.8 6.8 0 0 0 9.5 9.5z',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
