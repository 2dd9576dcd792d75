import type { Kernel } from '../../src/styles/paint/kernel.js';
import { unpackRgb } from '../../src/turtle/colour.js';

export type Line = [x0: number, y0: number, x1: number, y1: number];

/** The painter's pixel loops in plain code, one pixel at a time. */
export class PlainKernel {
  private readonly visible: Float32Array;
  private readonly target: Float32Array;
  private readonly below: Float32Array;
  /** The pixels that the last line touched, and how much of each it covered. */
  private readonly touched: Int32Array;
  private readonly coverages: Float32Array;
  /** What `measure` found. */
  readonly found = { weight: 0, red: 0, green: 0, blue: 0, rest: 0 };

  constructor(
    private readonly side: number,
    private readonly lineWidth: number,
  ) {
    this.visible = new Float32Array(side * side).fill(1);
    this.target = new Float32Array(3 * side * side);
    this.below = new Float32Array(3 * side * side);
    this.touched = new Int32Array(side * side);
    this.coverages = new Float32Array(side * side);
  }

  setPixel(x: number, y: number, target: number, base: number): void {
    this.target.set(unpackRgb(target), 3 * (y * this.side + x));
    this.below.set(unpackRgb(base), 3 * (y * this.side + x));
  }

  error(): number {
    return this.target.reduce(
      (sum, level, at) => sum + (level - this.visible[Math.floor(at / 3)] * this.below[at]) ** 2,
      0,
    );
  }

  paint(x0: number, y0: number, x1: number, y1: number, colour: number): void {
    for (let index = this.trace(x0, y0, x1, y1) - 1; index >= 0; index--) {
      unpackRgb(colour).forEach((level, channel) => {
        const at = 3 * this.touched[index] + channel;
        this.below[at] += this.coverages[index] * (level - this.below[at]);
      });
    }
  }

  paintAbove(x0: number, y0: number, x1: number, y1: number, colour: number): void {
    for (let index = this.trace(x0, y0, x1, y1) - 1; index >= 0; index--) {
      const pixel = this.touched[index];
      const share = this.coverages[index] * this.visible[pixel];
      unpackRgb(colour).forEach((level, channel) => (this.target[3 * pixel + channel] -= share * level));
      this.visible[pixel] -= share;
    }
  }

  measure(x0: number, y0: number, x1: number, y1: number): void {
    const { visible, target, below, touched, coverages, found } = this;
    found.weight = found.red = found.green = found.blue = found.rest = 0;
    for (let index = this.trace(x0, y0, x1, y1) - 1; index >= 0; index--) {
      const shown = visible[touched[index]];
      if (shown === 0) continue;
      const share = coverages[index] * shown;
      const at = 3 * touched[index];
      const red = target[at] - shown * below[at];
      const green = target[at + 1] - shown * below[at + 1];
      const blue = target[at + 2] - shown * below[at + 2];
      const bareRed = red + share * below[at];
      const bareGreen = green + share * below[at + 1];
      const bareBlue = blue + share * below[at + 2];
      found.weight += share * share;
      found.red += share * bareRed;
      found.green += share * bareGreen;
      found.blue += share * bareBlue;
      found.rest +=
        bareRed * bareRed + bareGreen * bareGreen + bareBlue * bareBlue - red * red - green * green - blue * blue;
    }
  }

  private trace(x0: number, y0: number, x1: number, y1: number): number {
    const { side } = this;
    const radius = this.lineWidth / 2;
    const length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
    const unitX = (x1 - x0) / length;
    const unitY = (y1 - y0) / length;
    const steepness = 1 + 0.1 * Math.abs(unitX * unitY);
    const inset = Math.min(0.12 / Math.max(radius, 0.4), length / 2);
    const reach = radius + 0.5;
    const spread = Math.abs(unitY) < 0.001 ? Infinity : reach / Math.abs(unitY);
    const drift = spread === Infinity ? 0 : unitX / unitY;
    const left = Math.max(0, Math.min(x0, x1) - reach - 0.5);
    const right = Math.min(side - 1, Math.max(x0, x1) + reach - 0.5);
    const bottom = Math.min(side - 1, Math.max(y0, y1) + reach - 0.5);
    let count = 0;
    for (let y = Math.max(0, Math.ceil(Math.min(y0, y1) - reach - 0.5)); y <= bottom; y++) {
      const middle = x0 + (y + 0.5 - y0) * drift - 0.5;
      for (
        let x = Math.ceil(Math.max(left, middle - spread)), last = Math.min(right, middle + spread);
        x <= last;
        x++
      ) {
        const along = (x + 0.5 - x0) * unitX + (y + 0.5 - y0) * unitY;
        const across = (x + 0.5 - x0) * unitY - (y + 0.5 - y0) * unitX;
        const beyond =
          (1 - 0.7 * inset) * (along < inset ? inset - along : along > length - inset ? along - length + inset : 0);
        const coverage = 0.5 + steepness * (radius - Math.sqrt(across * across + beyond * beyond));
        if (coverage <= 0) continue;
        this.touched[count] = y * side + x;
        this.coverages[count++] = Math.min(coverage, 1, this.lineWidth);
      }
    }
    return count;
  }
}

/** The same random picture, with strokes below and above, in a kernel and in plain code. Gives more such strokes. */
export function setUpBoth(
  kernel: Kernel,
  side: number,
  lineWidth: number,
  random: { next(): number; below(count: number): number },
): { plain: PlainKernel; anyLine: () => Line } {
  const plain = new PlainKernel(side, lineWidth);
  const anyColour = (): number => random.below(0x1000000);
  const anyLine = (): Line => {
    const [x, y] = [side * random.next(), side * random.next()];
    const [angle, length] = [(random.below(72) * Math.PI) / 36, lineWidth * (0.3 + 8 * random.next())];
    return [x, y, x + length * Math.cos(angle), y + length * Math.sin(angle)];
  };
  kernel.open(side, side, lineWidth, 2);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const target = anyColour();
    for (const either of [kernel, plain]) either.setPixel(pixel % side, Math.floor(pixel / side), target, 0x406080);
  }
  for (let count = 0; count < (side / lineWidth) ** 2 / 4; count++) {
    const [line, colour] = [anyLine(), anyColour()];
    for (const either of [kernel, plain]) either[count % 2 === 0 ? 'paint' : 'paintAbove'](...line, colour, false);
  }
  return { plain, anyLine };
}
