/** For a command with no lists. By default, yargs makes a list of any flag that is given twice. */
export const LAST_FLAG_WINS = {
  'duplicate-arguments-array': false,
  'parse-positional-numbers': false,
  'dot-notation': false,
} as const;
