import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished, vi } from 'vitest';

const { rename } = fs.promises;

/** Until the test ends, makes a rename fail whenever `codeFor` its destination gives a code. */
export function failRenames(codeFor: (to: string) => string | false): void {
  const spy = vi.spyOn(fs.promises, 'rename').mockImplementation((from, to) => {
    const code = codeFor(String(to));
    return code ? Promise.reject(Object.assign(new Error(code), { code })) : rename(from, to);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}
