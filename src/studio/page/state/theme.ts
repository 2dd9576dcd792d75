/** The light or dark theme. */
import { loadLocal, saveLocal } from './local-storage.js';

type Theme = 'light' | 'dark';

export function applyTheme(): void {
  document.documentElement.style.colorScheme = loadLocal<Theme>('theme') ?? '';
}

/** Switching back to the system's own theme means following it again. */
export function switchTheme(): void {
  const { style } = document.documentElement;
  const system: Theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const wanted: Theme = (style.colorScheme || system) === 'dark' ? 'light' : 'dark';
  style.colorScheme = wanted === system ? '' : wanted;
  saveLocal('theme', style.colorScheme || undefined);
}
