import { readdir } from 'node:fs/promises';

/** The names of a folder's images, in natural order. */
export async function imageNamesIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder)).filter((name) => /\.(png|jpe?g|webp|gif|svg)$/i.test(name));
  if (names.length === 0) throw new Error(`${folder} holds no images`);
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}
