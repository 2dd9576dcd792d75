/** The page's entry. */
import { render } from 'preact';
import { App } from './app.js';
import { watchLibrary } from './state/resource.js';
import { applyTheme } from './state/theme.js';

applyTheme();
render(<App />, document.getElementById('studio') as HTMLElement);
void watchLibrary();
