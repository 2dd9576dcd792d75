/** The settings of a run, as flags and as a config file. Both follow from the one schema. */
import { dirname, resolve } from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import type { Options } from 'yargs';
import type { z } from 'zod';
import { isUserModule } from '../fitness/plugin.js';
import { flagOf, TUNING_SCHEMA } from '../run/options.js';
import { checked } from '../support/checked.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { parseJson } from '../support/json.js';
import { withHome } from './expand-paths.js';
import { REPEATABLE } from './flags.js';

type GivenSettings = z.output<typeof TUNING_SCHEMA>;

const MOST_CONFIG_BYTES = 1024 * 1024;
const KEYS = Object.keys(TUNING_SCHEMA.shape) as (keyof GivenSettings)[];

function schemaOf(key: keyof GivenSettings): z.ZodType {
  return TUNING_SCHEMA.shape[key].unwrap();
}

function typeOf(schema: z.ZodType): string {
  return schema.type === 'optional' ? typeOf((schema as z.ZodOptional<z.ZodType>).unwrap()) : schema.type;
}

/** Every flag is read as text, so that a seed such as 007 stays what it is and `--size big` is refused. */
export function settingsFlags(): Record<string, Options> {
  const flags = KEYS.map((key): [string, Options] => {
    const schema = schemaOf(key);
    const choices = schema.type === 'enum' ? (schema as z.ZodEnum).options : undefined;
    return [
      flagOf(key),
      { type: 'string', requiresArg: true, describe: schema.description, choices, ...(isList(key) && REPEATABLE) },
    ];
  });
  return Object.fromEntries(flags);
}

function isList(key: keyof GivenSettings): boolean {
  return typeOf(schemaOf(key)) === 'array';
}

/** What a setting's text stands for. `name` says where it was written. */
function valueOf(key: keyof GivenSettings, text: string, name: string): unknown {
  if (isList(key)) return text.split(/[\s,]+/).filter(Boolean);
  if (typeOf(schemaOf(key)) !== 'number') return text;
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InputError(`${name} must be a number, not ${text}`);
  return Number(text);
}

function readFlag(key: keyof GivenSettings, given: string | string[]): unknown {
  const text = [given].flat().join(',');
  const value = valueOf(key, text, `--${flagOf(key)}`);
  return checked(schemaOf(key), value, `--${flagOf(key)} ${text}`);
}

async function readConfig(path: string): Promise<GivenSettings> {
  const json = parseJson(await readBytes(path, MOST_CONFIG_BYTES), path);
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new InputError(`${path} must hold a JSON object of settings, such as {"population": 200}`);
  }
  const entries = Object.entries(json).map(([name, value]): [string, unknown] => {
    const key = KEYS.find((known) => known === name || flagOf(known) === name);
    if (key) return [key, typeof value === 'string' ? valueOf(key, value, `${path}: ${name}`) : value];
    const nearest = closest(name, KEYS);
    const advice = distance(name, nearest) <= name.length / 2 ? `: did you mean ${nearest}?` : '';
    throw new InputError(`${path}: ${name} is not a setting${advice}`);
  });
  const config = checked(TUNING_SCHEMA, Object.fromEntries(entries), path);
  // A module is found from the file that names it, so that the two can be moved together.
  if (config.fitness !== undefined && isUserModule(config.fitness))
    config.fitness = resolve(dirname(path), withHome(config.fitness));
  return config;
}

/** A flag overrides the config file. */
export async function readSettings(flags: Record<string, unknown>, config: string | undefined): Promise<GivenSettings> {
  const given = KEYS.filter((key) => flags[key] !== undefined);
  const entries = given.map((key) => [key, readFlag(key, flags[key] as string | string[])]);
  return {
    ...(config === undefined ? {} : await readConfig(config)),
    ...(Object.fromEntries(entries) as GivenSettings),
  };
}
