/** Users’ JSON files. */
import { decodeText } from './decode-text.js';
import { InputError, messageOf, placeOf, SourceError } from './errors.js';

/** Reads a JSON file however it was saved. `file` names it in errors. */
export function parseJson(bytes: Uint8Array, file: string): unknown {
  const text = decodeText(bytes, file);
  if (text.trim() === '') throw new InputError(`${file} is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause, offset] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const reason = `this is not valid JSON: ${cause}`;
    throw offset ? new SourceError(reason, placeOf(text, Number(offset), file)) : new InputError(`${file}: ${reason}`);
  }
}
