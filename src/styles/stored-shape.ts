/** What a checkpoint holds of a style, as a declared shape. Workers never load it. */
import { z } from 'zod';
import type { StyleName } from './styles.js';

/** A style's problem and state, not yet checked. */
export interface StoredSearch {
  problem: unknown;
  state: unknown;
}

export interface StoredShape {
  /** The fields that the style adds to `Problem`. */
  problem: z.ZodType;
  state: z.ZodType;
  /** Brings a search from a checkpoint of version 1 to this shape. A style that came later has none. */
  fromVersion1?(search: StoredSearch): StoredSearch | Promise<StoredSearch>;
}

const SHAPES: Record<StyleName, () => Promise<{ storedShape: StoredShape }>> = {
  figure: () => import('./figure/stored.js'),
  paint: () => import('./paint/stored.js'),
  pen: () => import('./pen/stored.js'),
  looks: () => import('./looks/stored.js'),
  map: () => import('./map/stored.js'),
};

export async function loadStoredShape(name: StyleName): Promise<StoredShape> {
  return (await SHAPES[name]()).storedShape;
}

/** A typed array of exactly this kind. */
export function typedArray<T>(kind: new (length: number) => T): z.ZodType<T> {
  return z.custom<T>((value) => value instanceof kind, `expected a ${kind.name}`);
}

/** Any number but NaN: an error may be infinite. */
export const ERROR_SCHEMA: z.ZodType<number> = z.custom<number>(
  (value) => typeof value === 'number' && !Number.isNaN(value),
  'expected a number',
);
