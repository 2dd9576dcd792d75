/** The searches that work beside the islands. A new one is a `Search`, a line here and its shape in `stored.ts`. */
import { polishSearch } from './polish.js';
import { rosetteSearch } from './rosette/rosette-search.js';
import type { Search } from './search.js';
import { strokeSearch } from './strokes/stroke-search.js';
import { tidySearch } from './tidy/tidy-search.js';

export type SearchName = 'strokes' | 'rosettes' | 'tidy' | 'polish';

export const SEARCHES: Record<SearchName, Search> = {
  strokes: strokeSearch as Search,
  rosettes: rosetteSearch as Search,
  tidy: tidySearch as Search,
  polish: polishSearch as Search,
};
export const SEARCH_NAMES = Object.keys(SEARCHES) as SearchName[];
