/** The report's charts, as inline SVG. */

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
/** Values that differ by more than this factor get a logarithmic axis, since the small ones would all look like 0. */
const WIDEST_LINEAR_RANGE = 100;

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

/** Powers of ten that span the values, if those are positive and far apart. */
function logTicksFor(values: readonly number[]): number[] | undefined {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (least <= 0 || most / least <= WIDEST_LINEAR_RANGE) return undefined;
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const step = Math.ceil((last - first) / TICKS);
  return Array.from({ length: Math.ceil((last - first) / step) + 1 }, (_, index) =>
    Number(`1e${first + index * step}`),
  );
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
  const heights = [...points, ...dashed].map(({ y }) => y);
  const logTicks = logTicksFor(heights);
  const yTicks = logTicks ?? ticksFor(heights, 0);
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = scaleOf(xTicks, MARGIN.left, right);
  const onAxis = (y: number): number => (logTicks ? Math.log10(y) : y);
  const yScale = scaleOf(yTicks.map(onAxis), bottom, MARGIN.top);
  const up = (y: number): string => yScale(onAxis(y));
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
