/** Validation of outside data against a schema. */
import type { z } from 'zod';
import { InputError } from './errors.js';

/** Nothing where zod's own words will do. */
function rangeMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.origin !== 'number' && issue.origin !== 'int') return undefined;
  if (issue.code === 'too_big') return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
  if (issue.code === 'too_small') return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  return undefined;
}

/** Parses outside data, and turns the first complaint into one line that starts with `what`. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const result = schema.safeParse(value, { error: rangeMessage });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new InputError([what, ...(path.length > 0 ? [path.join('.')] : []), message].join(': '));
}
