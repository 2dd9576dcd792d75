import type { Measure } from '../fitness/measure.js';
import { hashOf, type Program } from '../language/program.js';
import { Random, type RandomState } from '../support/random.js';
import { ErrorCache } from './error-cache.js';
import { type Grammar, grammarOf } from './grammar.js';
import { type Individual, type PackedIndividuals, packIndividuals, unpackIndividuals } from './individual.js';
import { createProgram } from './initialise.js';
import { crossover } from './operators/crossover.js';
import { mutate, type Mutation } from './operators/mutations.js';
import { pickParent, rank } from './selection.js';
import type { EngineSettings } from './settings.js';

/** One population with its own random stream. Its members are ranked, best first. */
export interface Island {
  generation: number;
  evaluations: number;
  random: RandomState;
  members: PackedIndividuals;
}

export interface IslandJob {
  island: Island;
  until: number;
  /** Programs for an empty island to start from. On a peopled one they take the places of the next children. */
  seeds: readonly Program[];
}

/** How often a child that is already in its generation is mutated again before it is let in. */
const TRIES_FOR_A_NEW_CHILD = 3;

/** Evolves islands under one measure. Its cache saves time and never changes a result. */
export class Breeder {
  private readonly grammar: Grammar;
  private readonly errors = new ErrorCache();

  constructor(
    private readonly settings: EngineSettings,
    private readonly measure: Measure,
    private readonly mutation: Mutation = mutate,
  ) {
    this.grammar = grammarOf(settings);
  }

  /** `observe` is shown every child, also one that does not survive. */
  async evolve({ island, until, seeds }: IslandJob, observe?: (child: Individual) => void): Promise<Island> {
    const random = new Random(island.random);
    let members = unpackIndividuals(island.members);
    let { evaluations } = island;
    for (let generation = island.generation; generation < until; generation++) {
      const elites = members.slice(0, Math.min(this.settings.elites, this.settings.population - 1));
      const children = members.length === 0 ? this.found(seeds, random) : this.breed(members, elites, random);
      if (generation === island.generation)
        seeds.slice(0, children.length).forEach((seed, at) => (children[at] = seed));
      evaluations += children.length;
      const assessed = await this.assess(children);
      if (observe) assessed.forEach(observe);
      members = rank([...elites, ...assessed], this.settings.parsimony);
    }
    return { generation: until, evaluations, random: random.save(), members: packIndividuals(members) };
  }

  private found(seeds: readonly Program[], random: Random): Program[] {
    const { population } = this.settings;
    const programs = seeds.slice(0, population);
    while (programs.length < population) {
      const descends = seeds.length > 0 && random.chance(0.5);
      programs.push(
        descends ? this.mutation(random.pick(seeds), this.grammar, random) : createProgram(this.grammar, random),
      );
    }
    return programs;
  }

  private breed(parents: readonly Individual[], elites: readonly Individual[], random: Random): Program[] {
    const { settings, grammar } = this;
    const present = new Set(elites.map(({ program }) => hashOf(program)));
    return Array.from({ length: settings.population - elites.length }, (): Program => {
      let child = pickParent(parents, settings, random);
      const isCrossed = random.chance(settings.crossoverRate);
      if (isCrossed) child = crossover(child, pickParent(parents, settings, random), grammar, random);
      if (!isCrossed || random.chance(settings.mutationRate)) child = this.mutation(child, grammar, random);
      for (let tries = TRIES_FOR_A_NEW_CHILD; tries > 0 && present.has(hashOf(child)); tries--) {
        child = this.mutation(child, grammar, random);
      }
      present.add(hashOf(child));
      return child;
    });
  }

  private async assess(programs: readonly Program[]): Promise<Individual[]> {
    const members: Individual[] = [];
    for (const program of programs) {
      const hash = hashOf(program);
      const measured = this.errors.get(hash) ?? this.measure(program);
      const error = typeof measured === 'number' ? measured : await measured;
      this.errors.set(hash, error);
      members.push({ program, error });
    }
    return members;
  }
}
