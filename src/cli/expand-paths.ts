/** Does for a path what a Unix shell would have done, since Windows' shells and quotes leave it undone. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, sep } from 'node:path';

const HOME = sep === '/' ? /^~(?=$|\/)/ : /^~(?=$|[/\\])/;
const WILDCARD = /[*?]|\[.+\]|\{.+,.+\}/;

export function needsExpansion(path: string): boolean {
  return HOME.test(path) || WILDCARD.test(path);
}

export function withHome(path: string): string {
  return path.replace(HOME, () => homedir());
}

/** The paths that a glob matches, in natural order. A name that exists, or that matches nothing, stands for itself. */
export async function expandGlob(path: string): Promise<string[]> {
  if (!WILDCARD.test(path) || existsSync(path)) return [path];
  const { glob } = await import('tinyglobby');
  // Parentheses are common in names, as in "scan (2).png", and mean nothing to a shell's globs.
  const pattern = path.replaceAll(sep, '/').replace(/[()|!]/g, '\\$&');
  const found = await glob(pattern, { absolute: isAbsolute(path), onlyFiles: false, expandDirectories: false });
  return found.length === 0 ? [path] : found.sort(new Intl.Collator('en', { numeric: true }).compare);
}
