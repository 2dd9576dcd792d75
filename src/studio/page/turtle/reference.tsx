/** All the instructions by family, for reference. A click writes one into the program. */
import type { VNode } from 'preact';
import { INSTRUCTIONS } from '../../../language/instructions.js';
import { meaningOf } from './language.js';

const FAMILIES: [prefix: string, meaning: string][] = [
  ['FWD_', 'go forward'],
  ['RIGHT_', 'turn, in degrees'],
  ['LEFT_', 'turn the other way'],
  ['REPEAT_', 'repeat up to 10 parts'],
  ['BLOCK', 'up to 10 parts in order'],
  ['PEN_', 'stop or start drawing'],
  ['IF_PEN_', 'first part if so, or else the second'],
  ['RED_', 'add red; 255 wraps to 0'],
  ['GRN_', 'add green'],
  ['BLU_', 'add blue; it starts at 221'],
];

export function Reference({ onPick }: { onPick: (name: string) => void }): VNode {
  return (
    <section class="reference" aria-label="Instructions">
      {FAMILIES.map(([prefix, meaning]) => (
        <div>
          <code>{prefix.endsWith('_') && prefix}</code>
          <span class="row">
            {INSTRUCTIONS.filter(({ name }) => name.startsWith(prefix)).map((instruction) => (
              <button
                type="button"
                aria-label={instruction.name}
                title={meaningOf(instruction)}
                onClick={() => onPick(instruction.name)}
              >
                {instruction.name.slice(prefix.length) || prefix}
              </button>
            ))}
          </span>
          <span class="note">{meaning}</span>
        </div>
      ))}
    </section>
  );
}
