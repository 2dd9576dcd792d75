/** A line chart of the search's error, drawn by uPlot. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

const HEIGHT = 150;
/** A canvas cannot follow the theme by itself, so these are middle tones that read on both light and dark. */
const [INK, FAINT, ACCENT, ACCENT_WASH] = ['#85827b', '#85827b30', '#6671ee', '#6671ee1c'];
const AXIS: uPlot.Axis = {
  stroke: INK,
  ticks: { show: false },
  grid: { stroke: FAINT, width: 1 },
};
const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));

interface CurveProps {
  label: string;
  /** Error, which starts from zero, against a whole number, in rising order of the number. */
  points: [number, number][];
  /** The index of a point to mark. With it, all the points are shown, on a logarithmic scale. */
  chosen?: number;
}

export function Curve({ label, points, chosen }: CurveProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const hasPoints = chosen !== undefined;

  useLayoutEffect(() => {
    const parent = element.current as HTMLElement;
    const axis = { ...AXIS, font: `11px ${getComputedStyle(parent).fontFamily}` };
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: HEIGHT,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: hasPoints
          ? { time: false, distr: 3, range: (_, least, most) => [least / 1.1, most * 1.1] }
          : { time: false },
        y: { range: (_, __, most) => [0, 1.1 * most || 1] },
      },
      axes: [
        { ...axis, size: 24, grid: { show: false }, ...(hasPoints ? { filter: roundOnly } : { incrs: WHOLE_STEPS }) },
        { ...axis, size: 60, values: (_, ticks) => ticks.map((tick) => Number(tick.toPrecision(3))) },
      ],
      series: [
        {},
        {
          stroke: ACCENT,
          fill: hasPoints ? undefined : ACCENT_WASH,
          width: 1.5,
          points: { show: hasPoints, size: 4, fill: ACCENT },
        },
        { stroke: ACCENT, points: { show: true, size: 11, fill: ACCENT } },
      ],
    };
    const chart = (plot.current = new uPlot(options, [[], [], []], parent));
    const resizes = new ResizeObserver(() => chart.setSize({ width: parent.clientWidth, height: HEIGHT }));
    resizes.observe(parent);
    return () => {
      resizes.disconnect();
      chart.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const marked = chosen ?? points.length - 1;
    const marks = points.map(([, error], index) => (index === marked ? error : null));
    plot.current?.setData([points.map(([count]) => count), points.map(([, error]) => error), marks]);
  }, [points, chosen]);

  return <div ref={element} class="curve" role="img" aria-label={label} />;
}

function roundOnly(_: uPlot, ticks: number[]): (number | null)[] {
  return ticks.map((tick) => (WHOLE_STEPS.includes(tick) ? tick : null));
}
