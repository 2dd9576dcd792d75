/**
 * Elementary functions that give the same bits on every machine and Node release. Those of `Math`, and `**`, use the
 * platform's library, and one differently rounded digit sends a search another way. These use only the operations
 * that IEEE 754 defines exactly (+, -, *, / and square root), and are accurate to about 1e-15.
 */

const HALF_PI = Math.PI / 2;
/** Constants in two parts, so that a multiple of the first is exact (Cody and Waite, 1980). */
const HALF_PI_PARTS = [1.5707963267341256, 6.077100506506192e-11];
const LN2_PARTS = [0.6931471803691238, 1.9082149292705877e-10];
const EXPONENT_BIAS = 1023;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
/** Lifts any subnormal number among the normal ones. */
const SUBNORMAL_SHIFT = 54;
/** Beyond this, the exponential overflows or is 0. */
const WIDEST_EXPONENT = 746;
/** Whole exponents up to this are multiplied out, which is exact wherever the result can be. */
const LARGEST_MULTIPLIED = 64;

const bits = new DataView(new ArrayBuffer(8));

function coefficients(count: number, at: (index: number) => number): Float64Array {
  return Float64Array.from({ length: count }, (_, index) => at(index));
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

// Taylor series, each long enough for its reduced range.
const SINE = coefficients(9, (n) => 1 / factorial(2 * n + 1));
const COSINE = coefficients(9, (n) => 1 / factorial(2 * n));
const EXPONENTIAL = coefficients(14, (n) => 1 / factorial(n));
const ODD_RECIPROCALS = coefficients(12, (n) => 1 / (2 * n + 1));

/** Horner's rule. */
function polynomial(terms: Float64Array, x: number): number {
  let sum = 0;
  for (let at = terms.length - 1; at >= 0; at--) sum = sum * x + terms[at];
  return sum;
}

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

export function square(x: number): number {
  return x * x;
}

export function hypot(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

function sineAhead(x: number, quarterTurns: number): number {
  const quarters = Math.round(x / HALF_PI);
  const rest = x - quarters * HALF_PI_PARTS[0] - quarters * HALF_PI_PARTS[1];
  const quadrant = (quarters + quarterTurns) & 3;
  const size = quadrant & 1 ? polynomial(COSINE, -rest * rest) : rest * polynomial(SINE, -rest * rest);
  return quadrant & 2 ? -size : size;
}

export function sin(x: number): number {
  return sineAhead(x, 0);
}

export function cos(x: number): number {
  return sineAhead(x, 1);
}

/** For a ratio from 0 to 1. The angle is halved twice, so that the series is short. */
function arctangent(ratio: number): number {
  const half = ratio / (1 + Math.sqrt(1 + ratio * ratio));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  return 4 * quarter * polynomial(ODD_RECIPROCALS, -quarter * quarter);
}

export function atan2(y: number, x: number): number {
  const across = Math.abs(x);
  const up = Math.abs(y);
  const acute = up === 0 ? 0 : up <= across ? arctangent(up / across) : HALF_PI - arctangent(across / up);
  const angle = x < 0 ? Math.PI - acute : acute;
  return y < 0 ? -angle : angle;
}

export function exp(x: number): number {
  if (Math.abs(x) > WIDEST_EXPONENT) return x > 0 ? Infinity : 0;
  const doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * LN2_PARTS[0] - doublings * LN2_PARTS[1];
  return polynomial(EXPONENTIAL, rest) * powerOfTwo(doublings >> 1) * powerOfTwo(doublings - (doublings >> 1));
}

export function log(x: number): number {
  if (!(x > 0) || x === Infinity) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  if (x < SMALLEST_NORMAL) return log(x * powerOfTwo(SUBNORMAL_SHIFT)) - SUBNORMAL_SHIFT * Math.LN2;
  bits.setFloat64(0, x);
  const high = bits.getUint32(0);
  bits.setUint32(0, (high & 0xfffff) | (EXPONENT_BIAS << 20));
  const isHalved = bits.getFloat64(0) > Math.SQRT2;
  const mantissa = bits.getFloat64(0) / (isHalved ? 2 : 1);
  const doublings = (high >>> 20) - EXPONENT_BIAS + Number(isHalved);
  const ratio = (mantissa - 1) / (mantissa + 1);
  return doublings * Math.LN2 + 2 * ratio * polynomial(ODD_RECIPROCALS, ratio * ratio);
}

export function pow(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > LARGEST_MULTIPLIED) return exp(exponent * log(base));
  let product = 1;
  for (let left = Math.abs(exponent), factor = base; left > 0; left >>= 1, factor *= factor) {
    if (left & 1) product *= factor;
  }
  return exponent < 0 ? 1 / product : product;
}
