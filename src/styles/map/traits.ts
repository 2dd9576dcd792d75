/** The traits that a map can be laid out by: in the terms of MAP-Elites, its behaviour descriptors and their bins. */
import type { Assessment } from '../../fitness/aesthetics/aesthetic-measure.js';
import { curvinessOf } from '../../fitness/aesthetics/curviness.js';
import { HUES, mainHueOf } from '../../fitness/aesthetics/hue.js';
import { type SymmetryOrder, symmetryOrderOf } from '../../fitness/aesthetics/symmetry-order.js';
import { InputError } from '../../support/errors.js';
import type { Segments } from '../../turtle/segments.js';
import type { MapTraitName, Settings } from '../settings.js';

export interface MapTrait {
  description: string;
  /** One for each bin. */
  labels: readonly string[];
  /** Nothing, if the eye would not put the drawing in any one bin. */
  binOf(lines: Segments, assessment: Assessment): number | undefined;
}

/** Whole degrees allow no order of 7 or 11. */
const SYMMETRIES: readonly SymmetryOrder[] = ['none', 'mirror', 2, 3, 4, 5, 6, 8, 9, 10, 'ring'];
const MOST_COUNTED_PETALS = 10;
const CURVINESS_BINS = 10;
/** The least share of the canvas that has ink, in percent, for each bin. The eye tells sparse drawings apart best. */
const DENSITIES = [0, 8, 11, 15, 20, 26, 33, 41, 50, 60];
/** A drawing has a hue if its colours are at least this vivid, and this close together on the wheel. */
const LEAST_FOR_A_HUE = { chroma: 0.2, concentration: 0.7 };

export const MAP_TRAITS: Record<MapTraitName, MapTrait> = {
  symmetry: {
    description: 'from lopsided, through mirrored, to many petals',
    labels: SYMMETRIES.map((order) =>
      typeof order === 'number' ? `${order}-fold` : order === 'ring' ? '12 or more' : order,
    ),
    binOf(lines) {
      const order = symmetryOrderOf(lines);
      const bin = SYMMETRIES.indexOf(typeof order === 'number' && order > MOST_COUNTED_PETALS ? 'ring' : order);
      return bin < 0 ? undefined : bin;
    },
  },
  curviness: {
    description: 'how much of the line is curved, rather than straight',
    labels: Array.from(
      { length: CURVINESS_BINS },
      (_, bin) => `${(100 * bin) / CURVINESS_BINS}–${(100 * (bin + 1)) / CURVINESS_BINS}%`,
    ),
    binOf: (lines) => Math.min(CURVINESS_BINS - 1, Math.floor(CURVINESS_BINS * curvinessOf(lines))),
  },
  density: {
    description: 'how much of the canvas has ink',
    labels: DENSITIES.map((least, bin) => `${least}–${DENSITIES.at(bin + 1) ?? 100}%`),
    binOf: (_, { ink }) => DENSITIES.findLastIndex((least) => 100 * ink >= least),
  },
  hue: {
    description: 'the main colour, round the wheel from red',
    labels: [
      'red',
      'vermilion',
      'orange',
      'yellow',
      'green',
      'sea green',
      'cyan',
      'sky blue',
      'blue',
      'violet',
      'magenta',
      'rose',
    ],
    binOf(_, { hues, chroma }) {
      const { place, concentration } = mainHueOf(hues);
      const hasHue = chroma >= LEAST_FOR_A_HUE.chroma && concentration >= LEAST_FOR_A_HUE.concentration;
      return hasHue ? Math.round(HUES * place) % HUES : undefined;
    },
  },
};

type Axis = MapTrait & { trait: MapTraitName };

/** The map's columns and its rows. */
export function axesOf({ map = [] }: Pick<Settings, 'map'>): Axis[] {
  if (map.length === 2 && map[0] !== map[1]) return map.map((trait) => ({ ...MAP_TRAITS[trait], trait }));
  const names = Object.keys(MAP_TRAITS).join(', ');
  throw new InputError(`--map takes two different traits, as in --map symmetry,hue: choose from ${names}`);
}
