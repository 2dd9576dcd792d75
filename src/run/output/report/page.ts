/** The frame and the style sheet that all reports share. */
import { escapeMarkup } from '../../../support/markup.js';

const STYLE = `
:root { color-scheme: light dark; --paper: #faf8f4; --ink: #23211d; --soft: #6b665c; --rule: #ddd8cc; --accent: #1d5fb8; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #171614; --ink: #ece8df; --soft: #a39d90; --rule: #38352f; --accent: #82b4f8; }
}
body { max-width: 66rem; margin: 0 auto; padding: 2.5rem 1.25rem 4rem; font: 16px/1.5 system-ui, sans-serif;
  background: var(--paper); color: var(--ink); }
h1 { margin: 0; font: 400 2.25rem/1.2 Georgia, serif; overflow-wrap: anywhere; }
h2 { margin: 2.75rem 0 0.75rem; font: 400 1.35rem Georgia, serif; }
p, figcaption, dt { color: var(--soft); }
a { color: var(--accent); }
figure { margin: 0; }
figure img { display: block; width: 100%; outline: 1px solid var(--rule); }
figure.marked img { outline: 2px solid var(--accent); }
figcaption { margin-top: 0.4rem; font-size: 0.82rem; overflow-wrap: anywhere; }
.row { display: grid; gap: 1.25rem; grid-template-columns: repeat(auto-fill, minmax(var(--cell, 8.5rem), 1fr)); }
.large { --cell: 17rem; margin-top: 1.5rem; }
.map { overflow-x: auto; }
.map table { width: 100%; min-width: 52rem; table-layout: fixed; border-spacing: 2px; }
.map th { font: 0.75rem system-ui, sans-serif; color: var(--soft); }
.map th[scope='col'] { padding-left: 0; text-align: center; }
.map td { padding: 0; }
.map img { display: block; width: 100%; }
dl { display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; margin: 1.75rem 0 0; }
dt { font-size: 0.82rem; }
dd { margin: 0; font-size: 1.3rem; font-variant-numeric: tabular-nums; }
pre { margin: 0; padding: 1rem; max-height: 26rem; overflow: auto; border: 1px solid var(--rule); font-size: 0.85rem; }
pre.command { white-space: pre-wrap; overflow-wrap: anywhere; }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0 0.2rem 1.5rem; border-bottom: 1px solid var(--rule); text-align: right; }
tr > :first-child { padding-left: 0; text-align: left; }
svg { width: 100%; margin-bottom: 1rem; font-size: 12px; fill: var(--soft); }
svg line { stroke: var(--rule); }
svg path { fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; }
svg circle { fill: var(--accent); }
@media (max-width: 40rem) {
  svg { box-sizing: border-box; padding: 0.5rem 0 0 1rem; overflow: visible; font-size: 22px; }
}
@media (min-width: 64rem) {
  .large:has(> :nth-child(4)) { --cell: 14rem; }
}
`;

/** A page that loads nothing and runs nothing. The parts are markup. */
export function pageOf(title: string, parts: readonly string[]): string {
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeMarkup(title)} · evoturtle</title>`,
    `<style>${STYLE}</style>`,
    '<main>',
    `<h1>${escapeMarkup(title)}</h1>`,
    ...parts,
    '</main>',
    '</html>\n',
  ].join('\n');
}
