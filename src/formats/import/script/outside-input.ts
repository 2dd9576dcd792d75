/** What a program gets from outside itself: random numbers, and answers to its questions. */
import { Random } from '../../../support/random.js';
import type { ImportOptions } from '../options.js';
import { excerpt, ScriptError } from '../script-error.js';
import { numberIn, type Value } from './values.js';

/** The same program draws the same picture unless a seed is given. */
const USUAL_SEED = '1';

export function randomFor({ seed = USUAL_SEED }: ImportOptions): Random {
  return new Random(seed);
}

/** Replies to each question with the next of the given answers. One that spells a number is that number. */
export function answererFor({ answers = [] }: ImportOptions): (question: string) => Value {
  let asked = 0;
  return (question) => {
    const answer = answers.at(asked++);
    if (answer !== undefined) return numberIn(answer.trim()) ?? answer;
    throw new ScriptError(
      `question ${asked} ("${excerpt(question)}") has no answer: give one with evoturtle import --answer`,
    );
  };
}
