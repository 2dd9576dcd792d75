/** Results go to standard output; progress and warnings go to standard error. */

/** A mistyped command can put a Redis URL into any message. */
const CREDENTIALS = /(:\/\/)\S*@/g;

let isOutputReserved = false;

/** Keeps standard output for a file that is written to it: whatever is printed then goes to standard error. */
export function reserveStandardOutput(): void {
  isOutputReserved = true;
}

export function print(text: string): void {
  (isOutputReserved ? process.stderr : process.stdout).write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function tell(message: string): void {
  process.stderr.write(`${oneLine(message).replace(CREDENTIALS, '$1')}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Users' text may hold line breaks and terminal escapes. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** Aligned columns under a header. A column of numbers is set to the right. */
export function formatTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, ...rows].map((row) => row.map(oneLine));
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[column].length), 0),
    isNumeric: rows.every((row) => /^(-?[\d.,]+( ?(%|dB|s))?)?$/.test(row[column])),
  }));
  const pad = (cell: string, column: number): string =>
    columns[column].isNumeric ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}
