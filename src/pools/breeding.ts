/** A population's generations, as functions of its contents. Nothing here touches a file. */
import { randomBytes } from 'node:crypto';
import { AestheticMeasure, type Assessment } from '../fitness/aesthetics/aesthetic-measure.js';
import type { Multipliers } from '../fitness/aesthetics/multipliers.js';
import { presetMultipliers } from '../fitness/presets.js';
import type { Turtle } from '../formats/turtle.js';
import type { Child } from '../styles/looks/brood.js';
import { canvasToSuit, NIGHT } from '../styles/looks/canvas.js';
import { chooseVaried } from '../styles/looks/choose.js';
import type { Hold } from '../styles/looks/hold.js';
import { InteractiveBreeder } from '../styles/looks/interactive-breeder.js';
import { checked } from '../support/checked.js';
import { InputError } from '../support/errors.js';
import { Random } from '../support/random.js';
import { parseColour, toHex } from '../turtle/colour.js';
import { identify, withIdentity } from './identity.js';
import { type Breeding, BREEDING_SCHEMA, POPULATION_SIZE } from './manifest.js';
import type { Entry } from './pool.js';

/** How a population breeds. Whatever is left out stays as it is. */
export interface Tuning {
  /** A preset, which sets every multiplier. */
  fitness?: string;
  multipliers?: Partial<Multipliers>;
  /** How far children may stray from their parents, from 0 to 1. */
  stray?: number;
}

export interface PopulationOptions extends Tuning {
  size?: number;
  seed?: string;
  background?: string;
}

export interface Population {
  breeding: Breeding;
  entries: Entry[];
}

/** What holds for one breeding alone. */
export interface NextOptions {
  author?: string;
  hold?: Hold;
  /** The only parents, in place of the population's own: a turtle of an earlier generation, say. */
  from?: readonly Turtle[];
}

const USUAL_STRAY = 0.5;

export function tuned(breeding: Breeding, { fitness, multipliers, stray = breeding.stray }: Tuning): Breeding {
  const base = fitness === undefined ? breeding.multipliers : presetMultipliers(fitness);
  return checked(BREEDING_SCHEMA, { ...breeding, multipliers: { ...base, ...multipliers }, stray }, 'population');
}

function breederFor(breeding: Breeding): InteractiveBreeder {
  return new InteractiveBreeder(breeding, new Random(`${breeding.seed}/${breeding.generation}/${breeding.undone}`));
}

export function assessmentsOf({ breeding, entries }: Population): Assessment[] {
  const measure = new AestheticMeasure(breeding.multipliers, breeding.background);
  return entries.map(({ turtle }) => measure.assess(turtle.program));
}

/** Generation 0: the ancestors and their children, or else random turtles of many kinds. */
export async function initialPopulation(
  ancestors: Entry[],
  options: PopulationOptions,
  author?: string,
): Promise<Population> {
  const { size = POPULATION_SIZE.usual, seed = randomBytes(4).toString('hex') } = options;
  const background = toHex(parseColour(options.background ?? ancestors.at(0)?.turtle.canvas?.background ?? NIGHT));
  const usual = { size, generation: 0, seed, undone: 0, multipliers: presetMultipliers(), stray: USUAL_STRAY };
  const breeding = tuned({ ...usual, background }, options);
  const breeder = breederFor(breeding);
  const staying = ancestors.length <= size ? ancestors : pickAncestors(ancestors, size, breeder);
  const parents = staying.map(({ turtle }) => ({ program: turtle.program, immortal: true }));
  const children = await breeder.breed(parents, size - staying.length);
  return { breeding, entries: [...staying, ...entriesFor(children, staying, breeding, author)] };
}

function pickAncestors(ancestors: Entry[], size: number, breeder: InteractiveBreeder): Entry[] {
  const assessed = ancestors.map((entry) => ({ ...breeder.assess(entry.turtle.program), entry }));
  return [...new Set([...chooseVaried(assessed, size), ...assessed])].slice(0, size).map(({ entry }) => entry);
}

/** Immortals keep their places, and children take all the others. */
export async function nextGeneration(
  population: Population,
  { author, hold, from }: NextOptions = {},
): Promise<Population> {
  const { entries } = population;
  const breeding = { ...population.breeding, generation: population.breeding.generation + 1 };
  const places = breeding.size - entries.filter(({ immortal }) => immortal).length;
  if (places <= 0) throw new InputError('every turtle is immortal, so there is no place for a child');
  if (from?.length === 0) throw new InputError('there is no turtle to breed from');
  const stock =
    from?.map((turtle): Entry => ({ turtle: identify(turtle, new Set()), mark: 'liked', immortal: false })) ?? entries;
  const parents = stock.map(({ turtle, mark, immortal }) => ({ program: turtle.program, mark, immortal }));
  const bystanders = from && entries.filter(({ immortal }) => immortal).map(({ turtle }) => turtle.program);
  const bred = await breederFor(breeding).breed(parents, places, { hold, bystanders });
  const children = entriesFor(bred, [...stock, ...entries], breeding, author);
  const next = entries.flatMap((entry) => (entry.immortal ? [entry] : children.splice(0, 1)));
  return { breeding, entries: [...next, ...children] };
}

function entriesFor(children: Child[], parents: Entry[], { background }: Breeding, author?: string): Entry[] {
  const ids = new Set(parents.map(({ turtle }) => turtle.id));
  return children.map((child) => {
    const lineage = child.parents.length > 0 ? { parents: child.parents.map((at) => parents[at].turtle.id) } : {};
    const canvas = canvasToSuit(child.assessment, background);
    const turtle = withIdentity({ program: child.program, canvas, ...lineage }, ids, author);
    ids.add(turtle.id);
    return { turtle, immortal: false };
  });
}

/** Who leaves a population to make room for `count` more: the disliked first, then the least fit of the unmarked. */
export function makeRoom(population: Population, count: number): Entry[] {
  const { breeding, entries } = population;
  const needed = Math.min(count, entries.length + count - breeding.size);
  if (needed <= 0) return [];
  const assessments = assessmentsOf(population);
  const leaving = entries
    .map((entry, at) => ({ entry, fitness: entry.mark === 'disliked' ? -1 : assessments[at].fitness }))
    .filter(({ entry }) => !entry.immortal && entry.mark !== 'liked')
    .sort((a, b) => a.fitness - b.fitness);
  if (leaving.length >= needed) return leaving.slice(0, needed).map(({ entry }) => entry);
  const room = leaving.length + count - needed;
  throw new InputError(`the population has room for ${room} more, not ${count}: liked and immortal turtles stay`);
}
