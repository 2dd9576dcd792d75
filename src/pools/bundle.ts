/** A whole pool as one JSON file, with each turtle as the text of its `.turtle` file. */
import { z } from 'zod';
import { parseTurtle } from '../formats/native.js';
import { printTurtleXml } from '../formats/turtle-xml.js';
import { decodeText } from '../support/decode-text.js';
import { InputError, type Warn } from '../support/errors.js';
import { identify } from './identity.js';
import { FORMAT_VERSION, MANIFEST_SCHEMA, MARKS, parseStored, printStored } from './manifest.js';
import type { Contents, Entry } from './pool.js';

const FORMAT = 'evoturtle pool';

const BUNDLE_SCHEMA = MANIFEST_SCHEMA.extend({
  format: z.literal(FORMAT),
  name: z.string(),
  turtles: z.array(z.object({ turtle: z.string(), ...MARKS })),
});

export type Bundle = Contents & { name: string };

export function printBundle({ name, description, breeding, entries }: Bundle): string {
  const turtles = entries.map(({ turtle, mark, immortal }) => ({
    mark,
    immortal: immortal || undefined,
    turtle: printTurtleXml(turtle).trimEnd(),
  }));
  return printStored({ format: FORMAT, formatVersion: FORMAT_VERSION, name, description, breeding, turtles });
}

/** Goes by the content, since a file's suffix is often changed on its way to a friend. */
export function isBundle(bytes: Uint8Array, file: string): boolean {
  const text = decodeText(bytes, file);
  return /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`);
}

/** A damaged turtle is named and skipped. */
export function decodeBundle(bytes: Uint8Array, file: string, warn?: Warn): Bundle {
  if (!isBundle(bytes, file)) throw new InputError(`${file} is not a pool file: \`pool export\` writes one`);
  const { name, description, breeding, turtles } = parseStored(BUNDLE_SCHEMA, bytes, file);
  const ids = new Set<string>();
  const entries = turtles.flatMap(({ turtle: text, mark, immortal = false }, index): Entry[] => {
    try {
      const turtle = identify(parseTurtle(text, `${file}#${index + 1}`), ids);
      ids.add(turtle.id);
      return [{ turtle, mark, immortal }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn?.(`skipped a turtle: ${error.message}`);
      return [];
    }
  });
  return { name, description, breeding, entries };
}
