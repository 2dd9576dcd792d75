/** What we accept from outside. Each lies well above anything that a run writes. */
export const LIMITS = {
  programBytes: 128 * 1024 * 1024,
  /** Low enough that code which recurses over a tree cannot overflow the stack. */
  nesting: 500,
  steps: 10_000_000,
  imageBytes: 512 * 1024 * 1024,
  imagePixels: 250_000_000,
  /** The longer side of a picture that we draw. */
  canvasSide: 8192,
} as const;
