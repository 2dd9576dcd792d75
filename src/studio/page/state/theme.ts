import { recall, remember } from './memory.js';

type Theme = 'light' | 'dark';

export function applyTheme(): void {
  document.documentElement.style.colorScheme = recall<Theme>('theme') ?? '';
}

/** Switching back to the system's own theme means following it again. */
export function switchTheme(): void {
  const { style } = document.documentElement;
  const system: Theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const wanted: Theme = (style.colorScheme || system) === 'dark' ? 'light' : 'dark';
  style.colorScheme = wanted === system ? '' : wanted;
  remember('theme', style.colorScheme || undefined);
}
