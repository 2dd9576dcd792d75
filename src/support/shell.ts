/** A word as a POSIX shell needs it. */
export function quoted(word: string): string {
  return /^[\p{L}\p{N}_./:@+,=-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
