import { BASE_SETTINGS, type Settings } from '../../styles/settings.js';
import { flagWith, quoted } from '../../support/shell.js';
import { flagOf } from '../options.js';
import type { Run } from '../storage/checkpoint.js';

/** The command that gives the same winner again. It names only the settings that differ from the style's own. */
export function repeatCommand({ origin, problem }: Run, defaults: Partial<Settings>, generations: number): string {
  const usual: Record<string, unknown> = { ...BASE_SETTINGS, ...defaults };
  // A setting that would follow the target is named exactly if it was given, whatever its value.
  const automatic: Record<string, boolean | undefined> = problem.automatic ?? {};
  const unusual = Object.entries(problem.settings).filter(([key, value]) =>
    key in automatic ? !automatic[key] : value !== undefined && JSON.stringify(value) !== JSON.stringify(usual[key]),
  );
  const library = origin.from.length > 0 ? origin.library : undefined;
  const flags = Object.entries({ ...Object.fromEntries(unusual), generations, from: origin.from, library });
  const words = flags.flatMap(([key, value]) =>
    [value ?? []].flat().map((item) => flagWith(flagOf(key), String(item))),
  );
  return ['evoturtle evolve', ...(origin.target ? [quoted(origin.target.path)] : []), '--out again', ...words].join(
    ' ',
  );
}
