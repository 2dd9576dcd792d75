import { InputError } from '../../errors.js';
import { INSTRUCTIONS, isTerminal, MAX_CHILDREN } from '../../language/instructions.js';
import type { Pixels } from '../../raster/pixels.js';
import { parseColour, toHex } from '../../turtle/colour.js';
import type { Settings } from '../settings.js';
import type { Brief, Problem } from '../style.js';
import { grammarOf } from '../variation/grammar.js';
import { commonestColour } from './background.js';
import { colourAt, type Scene } from './easel.js';
import { cutTiles, needsOf, type Tile } from './tiles.js';
import { T } from './tune.js';

export interface PaintProblem extends Problem, Scene {
  target: Pixels;
  tiles: Tile[];
  /** The most steps that the painting may take, and how many of them are left for paths after the ways between. */
  mostSteps: number;
  pathSteps: number;
}

const FEWEST_STEPS = 50;
const STEPS_BETWEEN_TILES = 30;

export async function preparePainting({ settings, target: image }: Brief): Promise<PaintProblem> {
  if (!image) throw new InputError('a painting needs a target image');
  refuseUnusable(settings);
  const target = await image.atSize(settings.size);
  const { width, height } = target;
  if (isBlank(target)) {
    throw new InputError(
      `${image.name} is blank: it is ${toHex(colourAt(target, 0))} all over, so there is nothing to paint`,
    );
  }
  const mostSteps = stepsWithin(settings);
  let ground = settings.background === undefined ? commonestColour(target) : parseColour(settings.background);
  if (T.mean) {
    const m = [0, 1, 2].map((c) => {
      let s = 0;
      for (let a = c; a < target.data.length; a += 4) s += target.data[a];
      return Math.round(s / width / height);
    });
    ground = (m[0] << 16) | (m[1] << 8) | m[2];
  }
  const needs = needsOf(target, ground);
  const area = needs.reduce((sum, need) => sum + Math.min(1, need), 0);
  const lineWidth = settings.lineWidth ?? Number(Math.max(1, T.width * 1.7 * Math.sqrt(area / mostSteps)).toFixed(2));
  const unit = (T.unit * lineWidth) / 3.05;
  const count = T.tiles ?? 2 * Math.ceil(mostSteps / (T.tileSteps ?? 2500) / 2);
  const tiles = cutTiles(needs, width, height, mostSteps < 1000 ? 1 : count, Math.ceil(4 * lineWidth));
  const canvas = { width, height, lineWidth, background: toHex(ground), frame: { x: 0, y: 0, width, height } };
  const pathSteps = mostSteps - STEPS_BETWEEN_TILES * tiles.length;
  return { settings, canvas, target, ground, lineWidth, unit, tiles, mostSteps, pathSteps };
}

function refuseUnusable(settings: Settings): void {
  if (settings.fitness !== undefined) {
    throw new InputError(
      `a painting is steered by its pixels' error, not by ${settings.fitness}: leave out --fitness, or use --style figure`,
    );
  }
  const { allowed } = grammarOf(settings);
  const missing = INSTRUCTIONS.find((_, opcode) => isTerminal(opcode) && !allowed[opcode]);
  if (missing) {
    throw new InputError(
      `instructions: a painting needs every move, turn, colour and pen instruction, and ${missing.name} is left out: allow them, or use --style figure`,
    );
  }
}

/** A painting is a list of terminals in full BLOCKs, so the limits on nodes and depth are limits on steps too. */
function stepsWithin({ maxSteps, maxNodes, maxDepth }: Settings): number {
  const limits = {
    '--max-steps': maxSteps,
    '--max-nodes': Math.floor(((maxNodes - 1) * (MAX_CHILDREN - 1)) / MAX_CHILDREN),
    '--max-depth': MAX_CHILDREN ** (maxDepth - 1),
  };
  const [flag, steps] = Object.entries(limits).sort((a, b) => a[1] - b[1])[0];
  if (steps < FEWEST_STEPS)
    throw new InputError(`${flag} leaves room for ${steps} steps, and a painting needs at least ${FEWEST_STEPS}`);
  return steps;
}

function isBlank(target: Pixels): boolean {
  return target.data.every((level, at) => level === target.data[at % 4]);
}
