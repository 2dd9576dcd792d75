/** What a user should be told of a figure's winner, by the command and in the report. */
import { isUserModule } from '../../fitness/plugin.js';
import { APP_STEPS } from '../../language/steps.js';
import type { Problem } from '../../styles/style.js';
import { withCommas } from '../../support/text.js';
import type { RunResult } from '../storage/result.js';

/** Below this precision or recall the difference is plain to see. */
export const FAITHFUL = 0.9;

export function adviceOn({ best }: Pick<RunResult, 'best'>, { settings, automatic = {} }: Problem): string[] {
  const { precision, recall, steps } = best;
  if (precision === undefined || recall === undefined) return [];
  const advice: string[] = [];
  const share = (part: number): string => `${Math.round(100 * part)}%`;
  const faults = [
    ...(recall < FAITHFUL ? [`${share(1 - recall)} of the target’s line is missing`] : []),
    ...(precision < FAITHFUL ? [`${share(1 - precision)} of its own line is astray`] : []),
  ];
  // A user's own fitness may want something other than a likeness.
  if (faults.length > 0 && !(settings.fitness !== undefined && isUserModule(settings.fitness))) {
    const restrictions = Object.entries({
      '--max-nodes': automatic.maxNodes === false,
      '--max-steps': automatic.maxSteps === false,
      '--instructions': settings.instructions !== undefined,
      '--fitness': settings.fitness !== undefined,
      '--without': settings.without.length > 0,
    }).flatMap(([flag, isGiven]) => (isGiven ? [flag] : []));
    const remedy =
      restrictions.length > 0
        ? `try it without ${restrictions.join(' and ')}`
        : 'try a lower --parsimony, a sharper picture, or --style paint if it has shading or filled areas';
    advice.push(`the winner does not look like the target: ${faults.join(', and ')}; ${remedy}`);
  }
  if (steps > APP_STEPS && automatic.maxSteps) {
    advice.push(
      `the winner takes ${withCommas(steps)} steps, and the Evolved Art app stops at ${withCommas(APP_STEPS)}: ` +
        `--max-steps ${APP_STEPS} keeps within that, by leaving out the least important lines`,
    );
  }
  return advice;
}
