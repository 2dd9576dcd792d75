/** Keeps a command from writing over its own input. */
import { stat } from 'node:fs/promises';
import { InputError } from './errors.js';

/** The same for every path that leads to one file, through links or another case. */
async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.isFile() ? `${found.dev}:${found.ino}` : undefined;
}

/** Refuses outputs that would replace one of the inputs. */
export async function refuseToOverwriteInputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const inputIdentities = new Set(await Promise.all(inputs.map(identityOf)));
  for (const output of outputs) {
    const identity = await identityOf(output);
    if (identity !== undefined && inputIdentities.has(identity)) {
      throw new InputError(`${output} is the input, and would be overwritten: choose another name`);
    }
  }
}
