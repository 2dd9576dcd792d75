/** Finds the fewest nodes that make up an amount from the language's constants and loops. */
import { AMOUNT_OF, BLOCK, Kind, opcodesOfKind } from '../instructions.js';
import { compound, type Program } from '../program.js';

/** Something that may be used any number of times to make up an amount. */
export interface Ingredient {
  amount: number;
  nodes: number;
}

/** One expression of a recipe: an ingredient, or a loop around the recipe for a smaller amount. */
type Term = { amount: number; cost: number } & ({ ingredient: number } | { loop: number; inner: number });

export const LOOPS: readonly number[] = opcodesOfKind(Kind.Loop).filter((opcode) => opcode !== BLOCK);

/** A cost is nodes plus steps times this, so that steps only break ties. A power of two keeps the sums exact. */
const STEP_COST = 1 / (1 << 24);

/** The cheapest way to make up each amount from ingredients and, if allowed, loops. */
export class Recipes {
  private readonly costs: number[] = [0];
  private readonly firstTerms: Term[] = [];
  /** The whole recipes that have been built, largest term first. */
  private readonly terms: (Term[] | undefined)[] = [];
  /** The cheapest single expression for each amount that has one. */
  private readonly singles: (Term | undefined)[] = [];

  constructor(
    private readonly ingredients: readonly Ingredient[],
    private readonly loops: readonly number[],
    private readonly modulus: number = Infinity,
  ) {
    if (modulus !== Infinity) this.solveCyclic();
  }

  /** The recipe's nodes, plus a fraction that grows with its steps. */
  cost(amount: number): number {
    while (this.costs.length <= amount) this.solveNext();
    return this.costs[amount];
  }

  /** Sibling expressions that add up to `amount`, with `partsOf` giving each ingredient's expressions. */
  build(amount: number, partsOf: (ingredient: number) => readonly Program[]): Program[] {
    const parts: Program[] = [];
    for (const term of (this.terms[amount] ??= this.termsOf(amount))) {
      for (const part of this.buildTerm(term, partsOf)) parts.push(part);
    }
    return parts;
  }

  /** Like `build`, but as one expression where that is no dearer than a BLOCK around the siblings. */
  buildTight(amount: number, partsOf: (ingredient: number) => readonly Program[]): readonly Program[] {
    const withBlock = this.cost(amount) + 1;
    const single = this.singles[amount];
    return single && single.cost < withBlock ? this.buildTerm(single, partsOf) : this.build(amount, partsOf);
  }

  private termsOf(amount: number): Term[] {
    this.cost(amount);
    const terms: Term[] = [];
    for (let left = amount; left !== 0; left = this.minus(left, this.firstTerms[left].amount)) {
      terms.push(this.firstTerms[left]);
    }
    return terms.sort((a, b) => this.sizeOf(b) - this.sizeOf(a));
  }

  private buildTerm(term: Term, partsOf: (ingredient: number) => readonly Program[]): readonly Program[] {
    return 'loop' in term ? [compound(term.loop, this.build(term.inner, partsOf))] : partsOf(term.ingredient);
  }

  private sizeOf(term: Term): number {
    return Math.abs('loop' in term ? term.amount : this.ingredients[term.ingredient].amount);
  }

  private minus(amount: number, part: number): number {
    return amount >= part ? amount - part : amount - part + this.modulus;
  }

  private solveNext(): void {
    const amount = this.costs.length;
    this.costs.push(Infinity);
    this.ingredients.forEach((ingredient, index) => {
      if (ingredient.amount === amount) this.offerIngredient(amount, index);
    });
    for (const loop of this.loops) {
      if (amount % AMOUNT_OF[loop] === 0) this.offerLoop(amount, loop, amount / AMOUNT_OF[loop]);
    }
    this.improve(amount, amount);
  }

  /** Amounts that wrap around depend on each other, so costs are lowered until none changes. */
  private solveCyclic(): void {
    const { modulus } = this;
    while (this.costs.length < modulus) this.costs.push(Infinity);
    this.ingredients.forEach(({ amount }, index) => this.offerIngredient((amount + modulus) % modulus, index));
    for (let changed = true; changed;) {
      changed = false;
      for (let amount = 1; amount < modulus; amount++) {
        if (this.improve(amount, modulus - 1)) changed = true;
        if (this.costs[amount] === Infinity) continue;
        for (const loop of this.loops) {
          if (this.offerLoop((amount * AMOUNT_OF[loop]) % modulus, loop, amount)) changed = true;
        }
      }
    }
  }

  private improve(amount: number, largestPart: number): boolean {
    const before = this.costs[amount];
    for (let part = largestPart; part > 0; part--) {
      const term = this.singles[part];
      if (!term) continue;
      const cost = term.cost + this.costs[this.minus(amount, part)];
      if (cost < this.costs[amount]) {
        this.costs[amount] = cost;
        this.firstTerms[amount] = term;
      }
    }
    return this.costs[amount] < before;
  }

  private offerIngredient(amount: number, ingredient: number): void {
    this.offer({ amount, ingredient, cost: this.ingredients[ingredient].nodes + STEP_COST });
  }

  private offerLoop(amount: number, loop: number, inner: number): boolean {
    return amount !== 0 && this.offer({ amount, loop, inner, cost: 1 + repeatedCost(this.costs[inner], loop) });
  }

  private offer(term: Term): boolean {
    const better = term.cost < (this.singles[term.amount]?.cost ?? Infinity);
    if (better) this.singles[term.amount] = term;
    return better;
  }
}

/** A cost inside a loop: the same nodes, and the steps once for each round. */
export function repeatedCost(cost: number, loop: number): number {
  return Math.floor(cost) + (cost % 1) * AMOUNT_OF[loop];
}
