/** A turtle's large picture, with its replay, line width and background. */
import type { ComponentChildren, VNode } from 'preact';
import { type Canvas, canvasFor } from '../../../turtle/canvas.js';
import type { Draft } from '../../protocol.js';
import { Artwork, type DrawOutcome } from '../drawing/artwork.js';
import { useReplay } from '../drawing/replay.js';
import { Button, Slider } from '../parts/controls.js';
import { useKeys } from '../state/keys.js';

const REPLAY_SECONDS = 8;
/** The slider moves the width's logarithm, between these shares of the canvas's longer side. */
const [THINNEST, THICKEST] = [1 / 2000, 1 / 16];

interface PicturePanelProps {
  draft: Draft;
  onCanvas: (canvas: Canvas) => void;
  onOutcome: (outcome: DrawOutcome) => void;
  /** What lies over the foot of the picture. */
  children: ComponentChildren;
}

export function PicturePanel({ draft, onCanvas, onOutcome, children }: PicturePanelProps): VNode {
  const { share, isPlaying, toggle, seek } = useReplay(REPLAY_SECONDS);
  useKeys({ r: toggle });
  const canvas = canvasFor(draft.canvas);
  const side = Math.max(canvas.width, canvas.height);
  const rounded = (width: number): number => Number(width.toPrecision(3));

  return (
    <section class="picture-panel" aria-label="Picture">
      <div class="framed">
        <Artwork code={draft.code} canvas={canvas} label={draft.name} share={share} onOutcome={onOutcome} />
        {children}
      </div>
      <div class="picture-panel-controls">
        <Button
          icon={isPlaying ? 'pause' : 'play'}
          hint={isPlaying ? 'Pause' : 'Replay the drawing'}
          onClick={toggle}
        />
        <Slider
          label="Drawn"
          hint="How far the turtle has got"
          value={share}
          reading={`${Math.floor(100 * share)}%`}
          most={1}
          step={0.002}
          onInput={seek}
        />
        <Slider
          label="Line width"
          hint="One for all its lines"
          value={Math.log2(canvas.lineWidth)}
          reading={`${rounded(canvas.lineWidth)} px`}
          least={Math.floor(Math.log2(THINNEST * side))}
          most={Math.ceil(Math.log2(THICKEST * side))}
          step={0.1}
          onInput={(power) => onCanvas({ ...canvas, lineWidth: rounded(2 ** power) })}
        />
        <input
          type="color"
          title="Background"
          aria-label="Background"
          value={canvas.background}
          onInput={({ currentTarget }) => onCanvas({ ...canvas, background: currentTarget.value })}
        />
      </div>
    </section>
  );
}
