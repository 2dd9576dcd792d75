/**
 * Stands for sharp in the bundled command, and loads it when it is first called. It is the slowest library to load,
 * and most worker threads and many commands never need it.
 */
import { createRequire } from 'node:module';
import type sharp from 'sharp';

let loaded: typeof sharp | undefined;

export default function lazySharp(...words: Parameters<typeof sharp>): ReturnType<typeof sharp> {
  loaded ??= createRequire(import.meta.url)('sharp') as typeof sharp;
  return loaded(...words);
}
