/** Conversions between the library's types and those of the protocol. */
import { isDeepStrictEqual } from 'node:util';
import type { Turtle } from '../../formats/turtle.js';
import { parseProgram } from '../../language/parse.js';
import type { Program } from '../../language/program.js';
import { checkSteps } from '../../language/steps.js';
import { Library } from '../../pools/library.js';
import type { Pool } from '../../pools/pool.js';
import { InputError } from '../../support/errors.js';
import { freeName } from '../../support/free-name.js';
import type { Download, Draft, PoolView } from '../protocol.js';
import { viewOf } from '../turtle-view.js';

export function poolViewOf(pool: Pool, mostTurtles: number = Infinity): PoolView {
  const { name, description, starter, entries, breeding, undos, lastUndos, redos, warnings } = pool;
  return {
    name,
    description,
    isStarter: starter,
    count: entries.length,
    turtles: entries.slice(0, mostTurtles).map(({ turtle, mark, immortal }) => ({ ...viewOf(turtle), mark, immortal })),
    breeding: breeding && { generation: breeding.generation, multipliers: breeding.multipliers, stray: breeding.stray },
    undos,
    lastUndos,
    redos,
    warnings,
  };
}

export function programOf(code: string): Program {
  const program = parseProgram(code, 'the program');
  checkSteps(program, 'the program');
  return program;
}

export async function turtleOf(folder: string, { code, name, canvas, score, origin }: Draft): Promise<Turtle> {
  const program = programOf(code);
  // A draft is whole in itself, so it outlives the pool that it came from.
  const source = origin && (await new Library(folder).recall(origin.pool, origin.id).catch(ignoreInputError));
  if (source && isDeepStrictEqual(source.program, program)) return { ...source, name, canvas, score };
  return { program, name, canvas, score, parents: origin && [origin.id], envelope: source?.envelope };
}

export function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** `wanted`, or the same with the first number that no pool has yet. */
export async function freePoolName(library: Library, wanted: string): Promise<string> {
  const taken = new Set((await library.list()).map(({ name }) => name.toLowerCase()));
  return freeName(wanted, ' ', (name) => taken.has(name.toLowerCase()));
}

export function fileOf(name: string, content: string | Buffer): Download['files'][number] {
  return { name, base64: Buffer.from(content).toString('base64') };
}

/** A turtle of the pool or of its past. */
export async function recallTurtle(library: Library, name: string, id: string): Promise<Turtle> {
  const turtle = await library.recall(name, id);
  if (!turtle) throw new InputError(`${name} has no turtle ${id}`);
  return turtle;
}
