/** Respells a program for a run that allows only some of the instructions. */
import { type Grammar, obeys } from '../../../gp/grammar.js';
import {
  AMOUNT_OF,
  COLOUR_MODULUS,
  FULL_TURN,
  Kind,
  KIND_OF,
  modulo,
  opcodesOfKind,
} from '../../../language/instructions.js';
import { LOOPS, Recipes } from '../../../language/numeric/recipes.js';
import { childrenOf, compound, opcodeOf, type Program, sequence, terminal } from '../../../language/program.js';

/** Fits assembled programs, which may use any instruction, to the instructions and the limits of a run. */
export class Conformer {
  private readonly recipes = new Map<number, { opcodes: number[]; recipes: Recipes }>();

  constructor(private readonly grammar: Grammar) {}

  /** The same drawing within the grammar, or nothing if it cannot be had. */
  conform(program: Program): Program | undefined {
    const { grammar } = this;
    if (obeys(program, grammar)) return program;
    if (program.length > grammar.limits.nodes || program.every((node) => grammar.allowed[opcodeOf(node)]))
      return undefined;
    const parts = this.respell(program);
    const respelt = parts && sequence(parts);
    return respelt && obeys(respelt, grammar) ? respelt : undefined;
  }

  private respell(program: Program): Program[] | undefined {
    const { allowed, limits } = this.grammar;
    const opcode = opcodeOf(program[0]);
    const kind = KIND_OF[opcode] as Kind;
    const respelt = childrenOf(program).map((child) => this.respell(child));
    const children = respelt.filter((child) => child !== undefined);
    if (children.length < respelt.length) return undefined;
    if (allowed[opcode] && children.length === 0) return [program];
    if (allowed[opcode]) return [compound(opcode, kind === Kind.Branch ? children.map(sequence) : children.flat())];
    if (kind === Kind.Branch || kind === Kind.Pen) return undefined;
    const { opcodes, recipes } = this.recipesFor(kind);
    const amount = modulo(AMOUNT_OF[opcode], FULL_TURN);
    const copies = kind === Kind.Loop ? program.length : 1;
    if (recipes.cost(amount) * copies > 2 * limits.nodes) return undefined;
    return recipes.build(amount, (at) => (kind === Kind.Loop ? children.flat() : [terminal(opcodes[at])]));
  }

  private recipesFor(kind: Kind): { opcodes: number[]; recipes: Recipes } {
    let known = this.recipes.get(kind);
    if (!known) {
      const isAllowed = (opcode: number): boolean => this.grammar.allowed[opcode];
      // A loop is made up of single iterations, which is what BLOCK is.
      const opcodes = opcodesOfKind(kind)
        .filter(isAllowed)
        .slice(0, kind === Kind.Loop ? 1 : undefined);
      const ingredients = opcodes.map((opcode) => ({ amount: AMOUNT_OF[opcode], nodes: 1 }));
      const modulus = kind === Kind.Turn ? FULL_TURN : kind >= Kind.Red ? COLOUR_MODULUS : Infinity;
      known = { opcodes, recipes: new Recipes(ingredients, LOOPS.filter(isAllowed), modulus) };
      this.recipes.set(kind, known);
    }
    return known;
  }
}
