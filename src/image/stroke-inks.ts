/** Finds the inks of a drawing by leader clustering, and gives each stroke its own. */
import { packRgb, unpackRgb } from '../turtle/colour.js';
import { contrast, medianColour } from './ink.js';
import type { Polyline } from './polyline.js';

/** The colour at a point of a stroke. A thin line may show any mixture of its ink and the paper. */
export interface InkSample {
  colour: number;
  isThin: boolean;
}

export interface InkedStroke extends Polyline {
  /** 0xRRGGBB. */
  ink: number;
}

/** Colours within this contrast are one ink. Less follows gradients better, and splits a pen's own shades. */
const SAME_INK = 36;
/** The least share of an ink in a mixture with paper that still counts as that ink. */
const PALEST = { thin: 0.15, thick: 0.6 };
const MOST_INKS = 32;
/** A stroke changes its ink only for at least this many points, so that crossings do not break it up. */
const SHORTEST_RUN = 12;
/** An ink is the median of this share of its samples, strongest first, which leaves out the mixtures. */
const TRUEST_SHARE = 0.4;
/** An ink whose channels differ by less than this is grey or black. */
const NEUTRAL = 24;

/** `samples` has one for each point of each line. A line is cut where its ink changes. */
export function withInks(lines: readonly Polyline[], samples: readonly InkSample[][], paper: number): InkedStroke[] {
  const strongestFirst = (colours: number[]): number[] =>
    colours.sort((a, b) => contrast(b, paper) - contrast(a, paper));
  // Medians over stretches of line lead, so that a stray pixel founds no ink.
  const stretches = samples.map((line) =>
    Array.from({ length: Math.max(1, Math.round(line.length / SHORTEST_RUN)) }, (_, at): InkSample => {
      const stretch = line.slice(at * SHORTEST_RUN, (at + 1) * SHORTEST_RUN);
      const colours = strongestFirst(stretch.map(({ colour }) => colour));
      return { colour: colours[colours.length >> 2], isThin: stretch.some(({ isThin }) => isThin) };
    }),
  );
  const inks = clusters(stretches.flat(), paper).map((members) =>
    neutralised(medianColour(strongestFirst(members).slice(0, Math.ceil(TRUEST_SHARE * members.length)))),
  );
  return lines.flatMap((line, index) => {
    const labels = stretches[index].map((stretch) => nearestInk(inks, stretch, paper));
    return cutByInk(line, withoutBlips(labels), inks);
  });
}

/** How far a sample is from the nearest mixture of an ink and the paper that it may be. */
function missOf({ colour, isThin }: InkSample, ink: number, paper: number): number {
  const [seen, full, ground] = [unpackRgb(colour), unpackRgb(ink), unpackRgb(paper)];
  const palest = isThin ? PALEST.thin : PALEST.thick;
  const share = Math.max(palest, Math.min(1, contrast(colour, paper) / (contrast(ink, paper) || 1)));
  return Math.max(...seen.map((level, at) => Math.abs(level - ground[at] - share * (full[at] - ground[at]))));
}

function nearestInk(inks: readonly number[], sample: InkSample, paper: number): number {
  const misses = inks.map((ink) => missOf(sample, ink, paper));
  return misses.indexOf(Math.min(...misses));
}

/** The strongest colour that no cluster explains leads a new one. */
function clusters(samples: InkSample[], paper: number): number[][] {
  const leaders: number[] = [];
  const members: number[][] = [];
  for (const sample of samples.sort((a, b) => contrast(b.colour, paper) - contrast(a.colour, paper))) {
    const nearest = nearestInk(leaders, sample, paper);
    if (nearest >= 0 && (leaders.length === MOST_INKS || missOf(sample, leaders[nearest], paper) <= SAME_INK)) {
      members[nearest].push(sample.colour);
    } else {
      leaders.push(sample.colour);
      members.push([sample.colour]);
    }
  }
  return members;
}

function neutralised(colour: number): number {
  const levels = unpackRgb(colour);
  const grey = Math.round((levels[0] + levels[1] + levels[2]) / 3);
  return Math.max(...levels) - Math.min(...levels) < NEUTRAL ? packRgb(grey, grey, grey) : colour;
}

/** A lone stretch between two of one ink is a crossing or a blot. */
function withoutBlips(labels: number[]): number[] {
  for (let at = 1; at < labels.length - 1; at++) if (labels[at - 1] === labels[at + 1]) labels[at] = labels[at - 1];
  return labels;
}

function cutByInk(line: Polyline, labels: readonly number[], inks: readonly number[]): InkedStroke[] {
  if (labels.every((label) => label === labels[0])) return [{ ...line, ink: inks[labels[0]] }];
  const points = line.isClosed ? [...line.points, line.points[0]] : line.points;
  const starts = labels.flatMap((label, at) => (label === labels[at - 1] ? [] : [at]));
  return starts.map((start, at) => ({
    points: points.slice(start * SHORTEST_RUN, (starts.at(at + 1) ?? Infinity) * SHORTEST_RUN + 1),
    isClosed: false,
    ink: inks[labels[start]],
  }));
}
