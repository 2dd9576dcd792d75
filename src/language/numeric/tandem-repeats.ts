/** Finds tandem repeats: stretches of a string that are one pattern over and over. */

/** A stretch of symbols, from `start` up to `end`, in which each equals the one a `period` before it. */
export interface Repeat {
  start: number;
  end: number;
  period: number;
}

/** Comparisons allowed for each symbol. Only contrived drawings use them up, and those lose their longest periods. */
const EFFORT = 200;

/**
 * The repeats that fall at most one symbol short of two periods. Such a repeat must cover one of a few evenly spaced
 * probes, so all periods together take about n log n comparisons (Main and Lorentz, 1984, use the same idea).
 */
export function findRepeats(symbols: Int32Array): Repeat[] {
  const { length } = symbols;
  const repeats: Repeat[] = [];
  /** The longest repeat so far at each place: multiples of its period would only find it again. */
  const longestAt = new Array<Repeat | undefined>(length).fill(undefined);
  let effort = EFFORT * length;
  for (let period = 1; 2 * period - 1 <= length && effort > 0; period++) {
    const spacing = Math.max(1, period - 1);
    for (let probe = 0; probe + period < length; probe += spacing) {
      if (symbols[probe] !== symbols[probe + period]) continue;
      const known = longestAt[probe];
      if (known && probe + period < known.end && period % known.period === 0) continue;
      let [first, last] = [probe, probe];
      while (first > 0 && symbols[first - 1] === symbols[first - 1 + period]) first--;
      while (last + 1 + period < length && symbols[last + 1] === symbols[last + 1 + period]) last++;
      effort -= last - first + 1;
      if (last - first + 1 < spacing) continue;
      const repeat = { start: first, end: last + 1 + period, period };
      repeats.push(repeat);
      for (let at = repeat.start; at < repeat.end; at++) {
        const other = longestAt[at];
        if (!other || other.end - other.start < repeat.end - repeat.start) longestAt[at] = repeat;
      }
      probe = last;
    }
  }
  return repeats;
}
