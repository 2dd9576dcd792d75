export interface Point {
  x: number;
  y: number;
}

const WIDTH = 1000;
const HEIGHT = 250;
const MARGIN = { left: 64, right: 28, top: 26, bottom: 42 };
const TICKS = 5;
/** With more points than this, the dots would hide the line. */
const MOST_DOTS = 60;

/** Round numbers that span the values. */
function ticksFor(values: readonly number[], leastStep: number): number[] {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = Math.max((most - least) / TICKS || 1, leastStep);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => unit * factor >= rough) ?? 10);
  const first = Math.floor(least / step);
  const count = Math.max(2, Math.ceil(most / step) - first + 1);
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

function scaleOf(ticks: readonly number[], from: number, to: number): (value: number) => string {
  return (value) => (from + ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (to - from)).toFixed(1);
}

/** An SVG chart of a value that holds until the next point. The x values are whole numbers, in rising order. */
export function stepChart(
  points: readonly Point[],
  xLabel: string,
  yLabel: string,
  dashed: readonly Point[] = [],
): string {
  if (points.length === 0) return '';
  const xTicks = ticksFor(
    points.map(({ x }) => x),
    1,
  );
  const yTicks = ticksFor(
    [...points, ...dashed].map(({ y }) => y),
    0,
  );
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = scaleOf(xTicks, MARGIN.left, right);
  const up = scaleOf(yTicks, bottom, MARGIN.top);
  const pathOf = (series: readonly Point[]): string =>
    series.map(({ x, y }, index) => (index === 0 ? `M${across(x)} ${up(y)}` : `H${across(x)}V${up(y)}`)).join('');
  const dots = points.length > MOST_DOTS ? [] : points;
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${yLabel} against ${xLabel}">`,
    ...yTicks.map((y) => `<line x1="${MARGIN.left}" x2="${right}" y1="${up(y)}" y2="${up(y)}"/>`),
    ...yTicks.map((y) => `<text x="${MARGIN.left - 8}" y="${up(y)}" dy="4" text-anchor="end">${y}</text>`),
    ...xTicks.map((x) => `<text x="${across(x)}" y="${bottom + 18}" text-anchor="middle">${x}</text>`),
    `<text x="${MARGIN.left}" y="12">${yLabel}</text>`,
    `<text x="${right}" y="${HEIGHT - 4}" text-anchor="end">${xLabel}</text>`,
    `<path d="${pathOf(points)}"/>`,
    dashed.length > 0 ? `<path stroke-dasharray="2 5" d="${pathOf(dashed)}"/>` : '',
    ...dots.map(({ x, y }) => `<circle cx="${across(x)}" cy="${up(y)}" r="3"/>`),
    '</svg>',
  ].join('');
}
