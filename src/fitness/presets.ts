/** The presets in the package's `fitness/` folder. They are data, so naming one never runs anyone's code. */
import { readdirSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { type Multipliers, MULTIPLIERS_SCHEMA } from './aesthetics/multipliers.js';

export const DEFAULT_PRESET = 'looks';
const SUFFIX = '.json';

const common = { formatVersion: z.literal(1), description: z.string() };
const PRESET_SCHEMA = z.union([
  z.object({ ...common, multipliers: MULTIPLIERS_SCHEMA }),
  z.object({ ...common, likeness: z.object({ mismatch: z.number(), rmse: z.number() }) }),
]);

/** Either multipliers for a drawing's traits, or weights for its differences from a target. */
export type Preset = z.output<typeof PRESET_SCHEMA>;

let known: Map<string, Preset> | undefined;

export function presets(): ReadonlyMap<string, Preset> {
  return (known ??= new Map(
    readdirSync(packagePath('fitness'))
      .filter((file) => file.endsWith(SUFFIX))
      .sort()
      .map((file) => [
        file.slice(0, -SUFFIX.length),
        PRESET_SCHEMA.parse(JSON.parse(readFileSync(packagePath(`fitness/${file}`), 'utf8'))),
      ]),
  ));
}

/** The multipliers of a preset that needs no target. */
export function presetMultipliers(name: string = DEFAULT_PRESET): Multipliers {
  const preset = presets().get(name);
  if (preset && 'multipliers' in preset) return { ...preset.multipliers };
  const names = [...presets()].filter(([, other]) => 'multipliers' in other).map(([other]) => other);
  throw new InputError(`${name} is not a preset for populations: choose from ${names.join(', ')}`);
}
