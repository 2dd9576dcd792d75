/** Validation of outside data against a schema. */
import type { z } from 'zod';
import { InputError } from './errors.js';

/** Parses outside data, and turns the first complaint into one line that starts with `what`. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new InputError([what, ...(path.length > 0 ? [path.join('.')] : []), message].join(': '));
}
