/** Remembers errors, so that a program that is bred again is not measured again. */
import type { Measure } from '../fitness/measure.js';
import { hashOf } from '../language/program.js';

const SLOTS = 1 << 19;
/** The table is emptied when it is this full, which keeps the search for a slot short. */
const MOST_FILLED = SLOTS / 2;
const EMPTY = -1;

/** Errors by a program's hash. Unlike a Map, it takes the same memory in every generation, and makes no garbage. */
export class ErrorCache {
  private readonly hashes = new Float64Array(SLOTS).fill(EMPTY);
  private readonly errors = new Float64Array(SLOTS).fill(NaN);
  private filled = 0;

  get(hash: number): number | undefined {
    const slot = this.slotOf(hash);
    return this.hashes[slot] === hash ? this.errors[slot] : undefined;
  }

  set(hash: number, error: number): void {
    if (this.filled === MOST_FILLED) {
      this.hashes.fill(EMPTY);
      this.filled = 0;
    }
    const slot = this.slotOf(hash);
    if (this.hashes[slot] === EMPTY) this.filled++;
    this.hashes[slot] = hash;
    this.errors[slot] = error;
  }

  private slotOf(hash: number): number {
    let slot = (hash / 0x1_0000_0000) & (SLOTS - 1);
    while (this.hashes[slot] !== hash && this.hashes[slot] !== EMPTY) slot = (slot + 1) & (SLOTS - 1);
    return slot;
  }
}

/** The same measure, which looks up what it has measured before. That saves time and never changes a result. */
export function cached(measure: Measure): Measure {
  const cache = new ErrorCache();
  return (program) => {
    const hash = hashOf(program);
    const remember = (error: number): number => {
      cache.set(hash, error);
      return error;
    };
    const known = cache.get(hash);
    if (known !== undefined) return known;
    const measured = measure(program);
    return typeof measured === 'number' ? remember(measured) : measured.then(remember);
  };
}
