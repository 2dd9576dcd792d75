/** `wanted` if it is free, or else the first that is of `wanted` with the separator and 2, 3 and so on. */
export function freeName(wanted: string, separator: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted}${separator}${copy}`;
  return name;
}
