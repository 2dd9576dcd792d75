/** Keeps an edited program in sight: when its lines would be lost in the turtle's background, it gets another. */
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { isDark } from '../../../render/brightness.js';
import { type Canvas, canvasFor } from '../../../turtle/canvas.js';
import type { Draft } from '../../protocol.js';
import type { DrawOutcome } from '../drawing/artwork.js';
import { isFaintOn } from '../drawing/legibility.js';
import type { Counts } from '../drawing/messages.js';
import { Button } from '../parts/controls.js';

const [LIGHT, DARK] = ['#ffffff', '#000000'];

interface LegibleCanvas {
  /** The one to show and to save. */
  canvas?: Canvas;
  /** Only if the lines are faint on the draft's own canvas: that, and one on which they are not. */
  options?: { own: Canvas; better: Canvas };
  /** From now on the background changes only when the user changes it. */
  leaveToUser: () => void;
}

export function useLegibleCanvas(draft: Draft, saved: Draft, outcome?: DrawOutcome): LegibleCanvas {
  const [isChosen, setChosen] = useState(false);
  // While the text has a fault, the last good picture stays.
  const drawn = useRef<{ code: string; counts: Counts }>(null);
  if (outcome && 'counts' in outcome) drawn.current = outcome;

  const own = canvasFor(draft.canvas);
  const better = { ...own, background: isDark(own.background) ? LIGHT : DARK };
  const isFaint = drawn.current !== null && isFaintOn(own.background, drawn.current.counts);
  const isEdited = draft.code !== saved.code && drawn.current?.code !== saved.code;
  const isAutomatic = !isChosen && isEdited && own.background === canvasFor(saved.canvas).background;
  return {
    canvas: isFaint && isAutomatic ? better : draft.canvas,
    options: isFaint ? { own, better } : undefined,
    leaveToUser: () => setChosen(true),
  };
}

export function LegibilityNote({
  legible,
  onCanvas,
}: {
  legible: LegibleCanvas;
  onCanvas: (canvas: Canvas) => void;
}): VNode | null {
  if (!legible.options) return null;
  const { own, better } = legible.options;
  const colour = better.background === LIGHT ? 'white' : 'black';
  const isSwitched = legible.canvas === better;
  return (
    <div class="row legibility">
      <p class="note">
        {isSwitched
          ? `On ${colour}, since its own background hides these lines.`
          : 'These lines are hard to see on this background.'}
      </p>
      <Button onClick={() => onCanvas(isSwitched ? own : better)}>
        {isSwitched ? 'Use its own' : `Use ${colour}`}
      </Button>
    </div>
  );
}
