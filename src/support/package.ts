/** Where this package is installed, and its version. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of something that ships with the package, whatever the current folder is. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const VERSION: string = (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string })
  .version;
