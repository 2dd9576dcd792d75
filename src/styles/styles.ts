import type { Settings } from './settings.js';
import type { Style } from './style.js';

export type StyleName = Exclude<Settings['style'], 'auto'>;

/** A run needs one style, so each is loaded only when it is asked for. */
const STYLES: Record<StyleName, () => Promise<unknown>> = {
  figure: async () => (await import('./figure/style.js')).figureStyle,
  paint: async () => (await import('./paint/style.js')).paintStyle,
  pen: async () => (await import('./pen/style.js')).penStyle,
  looks: async () => (await import('./looks/style.js')).looksStyle,
  map: async () => (await import('./map/style.js')).mapStyle,
};

export function loadStyle(name: StyleName): Promise<Style> {
  // A style is only ever handed back the problems, states and jobs that it made itself.
  return STYLES[name]() as Promise<Style>;
}
