/** The version check that every stored format shares. */
import { InputError } from './errors.js';

/** Refuses a stored file that a later release wrote, rather than misread it. */
export function refuseNewerFormat(file: string, version: unknown, latestKnown: number): void {
  if (Number(version) > latestKnown) {
    throw new InputError(`${file} has format version ${String(version)}, from a newer evoturtle: upgrade to open it`);
  }
}
