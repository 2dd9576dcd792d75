/**
 * Spells any turn, distance, colour change or repeat count in the language's few constants.
 * Each function gives sibling expressions, none for "no change", to splice into a block or pass to `sequence`.
 */
import {
  AMOUNT_OF,
  COLOUR_MODULUS,
  FULL_TURN,
  Kind,
  modulo,
  opcodeFor,
  opcodesOfKind,
  type Pen,
} from '../instructions.js';
import { compound, countNodes, type Program, terminal } from '../program.js';
import { LOOPS, Recipes, repeatedCost } from './recipes.js';

/**
 * What to have fewest of: the `nodes` of siblings in a block, the nodes of a `subtree` that stands alone (where
 * several siblings would need a BLOCK), or `steps`, which never uses a loop.
 */
export type Economy = 'nodes' | 'subtree' | 'steps';

/** Up to these the result is the shortest there is. Larger amounts are split into hundreds and a rest. */
const LARGEST_EXACT_DISTANCE = 5000;
const LARGEST_EXACT_COUNT = 1000;
/** Larger bodies share one table: it already makes as few copies of the body as it can. */
const LARGE_BODY = 12;
const REPEAT_100 = opcodeFor(Kind.Loop, 100);
const CHANNELS = [Kind.Red, Kind.Green, Kind.Blue];

class Speller {
  private readonly opcodes: number[];
  private readonly tables: { flat?: Recipes; looped?: Recipes } = {};
  private readonly known: Record<Economy, (readonly Program[] | undefined)[]> = { nodes: [], subtree: [], steps: [] };

  constructor(
    kind: Kind,
    private readonly modulus?: number,
  ) {
    this.opcodes = opcodesOfKind(kind);
  }

  recipes(economy: Economy): Recipes {
    return economy === 'steps' ? (this.tables.flat ??= this.solve([])) : (this.tables.looped ??= this.solve(LOOPS));
  }

  spell(amount: number, economy: Economy): readonly Program[] {
    return (this.known[economy][amount] ??= build(this.recipes(economy), amount, economy, (ingredient) => [
      terminal(this.opcodes[ingredient]),
    ]));
  }

  private solve(loops: readonly number[]): Recipes {
    const ingredients = this.opcodes.map((opcode) => ({ amount: AMOUNT_OF[opcode], nodes: 1 }));
    return new Recipes(ingredients, loops, this.modulus);
  }
}

function build(
  recipes: Recipes,
  amount: number,
  economy: Economy,
  partsOf: (ingredient: number) => readonly Program[],
): readonly Program[] {
  return economy === 'subtree' ? recipes.buildTight(amount, partsOf) : recipes.build(amount, partsOf);
}

const turns = new Speller(Kind.Turn, FULL_TURN);
const distances = new Speller(Kind.Forward);
const channels = CHANNELS.map((kind) => new Speller(kind, COLOUR_MODULUS));
const repeatsByBodySize: (Recipes | undefined)[] = [];

function checkWhole(amount: number, what: string, least: number = -Infinity): void {
  if (!Number.isSafeInteger(amount) || amount < least) throw new RangeError(`${amount} is not a possible ${what}`);
}

/** A turn by whole degrees, clockwise when positive. */
export function assembleTurn(degrees: number, economy: Economy = 'nodes'): readonly Program[] {
  checkWhole(degrees, 'turn');
  return turns.spell(modulo(degrees, FULL_TURN), economy);
}

export function assembleForward(units: number, economy: Economy = 'nodes'): readonly Program[] {
  checkWhole(units, 'distance', 0);
  if (units <= LARGEST_EXACT_DISTANCE) return distances.spell(units, economy);
  const hundreds = Math.floor(units / 100);
  const bulk =
    economy === 'steps'
      ? assembleRepeat(hundreds, distances.spell(100, economy))
      : [compound(REPEAT_100, assembleForward(hundreds))];
  return [...bulk, ...distances.spell(units % 100, economy)];
}

export function assemblePen(pen: Pen): Program {
  return terminal(opcodeFor(Kind.Pen, pen));
}

/** Adds these levels to the pen's colour, modulo 255. The channels share a loop where that saves nodes. */
export function assembleColour(
  red: number,
  green: number,
  blue: number,
  economy: Economy = 'nodes',
): readonly Program[] {
  for (const level of [red, green, blue]) checkWhole(level, 'colour change');
  const levels = [red, green, blue].map((level) => modulo(level, COLOUR_MODULUS));
  const spell = (amounts: number[], how: Economy): Program[] =>
    amounts.flatMap((amount, channel) => channels[channel].spell(amount, how));
  if (economy === 'steps' || levels.filter(Boolean).length < 2) return spell(levels, economy);

  let best = spell(levels, 'nodes');
  for (const loop of LOOPS) {
    const shares = levels.map((level) => bestShare(level, loop));
    if (!shares.some(Boolean)) continue;
    const rests = levels.map((level, channel) => modulo(level - shares[channel] * AMOUNT_OF[loop], COLOUR_MODULUS));
    const shared = [compound(loop, spell(shares, 'nodes')), ...spell(rests, 'nodes')];
    if (countNodes(shared) < countNodes(best)) best = shared;
  }
  return best;
}

const knownShares = new Map<number, number>();

/** How much of a channel's change is best made inside a loop that is there anyway. */
function bestShare(level: number, loop: number): number {
  const key = loop * COLOUR_MODULUS + level;
  let best = knownShares.get(key);
  if (best === undefined) {
    const recipes = channels[0].recipes('nodes');
    const cost = (share: number): number =>
      repeatedCost(recipes.cost(share), loop) + recipes.cost(modulo(level - share * AMOUNT_OF[loop], COLOUR_MODULUS));
    best = 0;
    for (let share = 1; share < COLOUR_MODULUS; share++) if (cost(share) < cost(best)) best = share;
    knownShares.set(key, best);
  }
  return best;
}

/** Runs `body` exactly `count` times. A count such as 7, which no loops multiply to, copies the body. */
export function assembleRepeat(
  count: number,
  body: readonly Program[],
  economy: Economy = 'nodes',
): readonly Program[] {
  checkWhole(count, 'repeat count', 0);
  if (body.length === 0) return [];
  if (count > LARGEST_EXACT_COUNT) {
    return [compound(REPEAT_100, assembleRepeat(Math.floor(count / 100), body)), ...assembleRepeat(count % 100, body)];
  }
  const nodes = Math.min(countNodes(body), LARGE_BODY);
  const recipes = (repeatsByBodySize[nodes] ??= new Recipes([{ amount: 1, nodes }], LOOPS));
  return build(recipes, count, economy, () => body);
}
