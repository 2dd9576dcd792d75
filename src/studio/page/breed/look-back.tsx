/** The control that goes back through a population's earlier generations. Looking changes nothing. */
import type { VNode } from 'preact';
import { counted } from '../../../support/text.js';
import { Button, Slider } from '../parts/controls.js';
import { useKeys } from '../state/keys.js';

interface LookBackProps {
  /** The generations that are kept, oldest first, with the present one last. */
  numbers: number[];
  shown: number;
  onShow: (generation: number) => void;
}

export function LookBack({ numbers, shown, onShow }: LookBackProps): VNode {
  const [at, last] = [numbers.indexOf(shown), numbers.length - 1];
  const show = (index: number): unknown => index in numbers && onShow(numbers[index]);
  useKeys({ '[': () => show(at - 1), ']': () => show(at + 1), escape: () => show(last) });
  return (
    <div class="look-back">
      <Slider
        label="Look back"
        hint="Branch from any earlier turtle"
        value={at}
        reading={at === last ? 'now' : `${counted(numbers[last] - shown, 'generation')} ago`}
        most={Math.max(1, last)}
        step={1}
        disabled={last === 0}
        onInput={show}
      />
      <Button icon="back" hint="Earlier generation" isQuiet disabled={at <= 0} onClick={() => show(at - 1)} />
      <Button icon="forward" hint="Later generation" isQuiet disabled={at === last} onClick={() => show(at + 1)} />
    </div>
  );
}
