/** A canvas for drawing a target by hand. */
import { undoKeys, useKeys } from '../state/keys.js';
import { useStore } from '../state/store.js';
import { changeSketch, moveInSketchHistory, sketchHistory, type Stroke } from './sketch.js';
import type { TargetedPointerEvent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { START_COLOUR } from '../../../language/instructions.js';
import { toHex } from '../../../turtle/colour.js';
import { Button } from '../parts/controls.js';

const SIZE = 768;
const LINE_WIDTH = 7;
const INKS: Record<string, string> = { Blue: toHex(START_COLOUR), Black: '#181818', Red: '#d8321e', Green: '#12844a' };

export function SketchPad({ isBusy, onDone }: { isBusy: boolean; onDone: (picture: File) => void }): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const pointer = useRef<{ id: number; stroke: Stroke }>(null);
  const { states, at } = useStore(sketchHistory);
  // The stroke under the pointer, which joins the sketch when it is let go.
  const [live, setLive] = useState<Stroke>();
  const [ink, setInk] = useState(INKS.Blue);
  const strokes = live ? [...states[at], live] : states[at];
  const [undo, redo] = [(): void => moveInSketchHistory(-1), (): void => moveInSketchHistory(1)];
  useKeys(undoKeys(undo, redo));
  useLayoutEffect(() => draw(element.current?.getContext('2d') as CanvasRenderingContext2D, strokes), [strokes]);

  const begin = (event: TargetedPointerEvent<HTMLCanvasElement>): void => {
    if (event.button !== 0 || pointer.current) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const point = pointOf(event);
    pointer.current = { id: event.pointerId, stroke: { ink, points: [point, point] } };
    setLive(pointer.current.stroke);
  };
  const extend = (event: TargetedPointerEvent<HTMLCanvasElement>): void => {
    if (event.pointerId !== pointer.current?.id) return;
    const { points } = pointer.current.stroke;
    pointer.current.stroke = { ink, points: [...(event.shiftKey ? [points[0]] : points), pointOf(event)] };
    setLive(pointer.current.stroke);
  };
  const end = (): void => {
    const stroke = pointer.current?.stroke;
    if (stroke) changeSketch((before) => [...before, stroke]);
    pointer.current = null;
    setLive(undefined);
  };
  const finish = (): void =>
    element.current?.toBlob((picture) => picture && onDone(new File([picture], 'Sketch.png', { type: picture.type })));

  return (
    <section class="sketch" aria-label="Sketch pad">
      <div class="sketch-paper">
        <canvas
          ref={element}
          width={SIZE}
          height={SIZE}
          role="img"
          aria-label="Your sketch"
          onPointerDown={begin}
          onPointerMove={extend}
          onLostPointerCapture={end}
        />
        {strokes.length === 0 && (
          <div class="invitation">
            <h2>Or sketch one here</h2>
            <p>Hold Shift for a straight line.</p>
          </div>
        )}
      </div>
      <div class="row">
        {Object.entries(INKS).map(([name, colour]) => (
          <button
            class="swatch"
            style={{ '--swatch': colour }}
            aria-label={`${name} ink`}
            aria-pressed={colour === ink}
            onClick={() => setInk(colour)}
          />
        ))}
        <span class="spacer" />
        <Button icon="undo" hint="Undo the last stroke" isQuiet disabled={at === 0} onClick={undo} />
        <Button icon="redo" hint="Redo" isQuiet disabled={at === states.length - 1} onClick={redo} />
        <Button
          icon="trash"
          hint="Clear"
          isQuiet
          disabled={strokes.length === 0}
          onClick={() => changeSketch(() => [])}
        />
        <Button isPrimary disabled={strokes.length === 0 || isBusy} onClick={finish}>
          Match sketch
        </Button>
      </div>
    </section>
  );
}

function pointOf({ clientX, clientY, currentTarget }: TargetedPointerEvent<HTMLCanvasElement>): [number, number] {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  // Tenths of a pixel keep a long sketch small in the browser's storage.
  const scaled = (share: number): number => Math.round(10 * share * SIZE) / 10;
  return [scaled((clientX - left) / width), scaled((clientY - top) / height)];
}

function draw(context: CanvasRenderingContext2D, strokes: Stroke[]): void {
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, SIZE, SIZE);
  context.lineCap = context.lineJoin = 'round';
  context.lineWidth = LINE_WIDTH;
  for (const { ink, points } of strokes) {
    context.strokeStyle = ink;
    context.stroke(new Path2D(`M${points.join('L')}`));
  }
}
