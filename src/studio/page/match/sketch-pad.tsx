/** A canvas for drawing a target by hand. */
import type { TargetedPointerEvent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { START_COLOUR } from '../../../language/instructions.js';
import { toHex } from '../../../turtle/colour.js';
import { Button } from '../parts/controls.js';

const SIZE = 768;
const LINE_WIDTH = 7;
const INKS: Record<string, string> = { Blue: toHex(START_COLOUR), Black: '#181818', Red: '#d8321e', Green: '#12844a' };

interface Stroke {
  ink: string;
  points: [x: number, y: number][];
}

/** Outlives the component, so that a sketch can be changed and matched again. */
let lastSketch: Stroke[] = [];

export function SketchPad({ isBusy, onDone }: { isBusy: boolean; onDone: (picture: File) => void }): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const pointer = useRef<number>(null);
  const [strokes, setStrokes] = useState(lastSketch);
  const [ink, setInk] = useState(INKS.Blue);

  useLayoutEffect(() => {
    lastSketch = strokes;
    draw(element.current?.getContext('2d') as CanvasRenderingContext2D, strokes);
  }, [strokes]);

  const begin = (event: TargetedPointerEvent<HTMLCanvasElement>): void => {
    if (event.button !== 0 || pointer.current !== null) return;
    pointer.current = event.pointerId;
    event.currentTarget.setPointerCapture(event.pointerId);
    const point = pointOf(event);
    setStrokes((before) => [...before, { ink, points: [point, point] }]);
  };
  const extend = (event: TargetedPointerEvent<HTMLCanvasElement>): void => {
    if (event.pointerId !== pointer.current) return;
    const [point, isStraight] = [pointOf(event), event.shiftKey];
    setStrokes((before) => {
      const { points } = before[before.length - 1];
      return before.with(-1, { ink, points: isStraight ? [points[0], point] : [...points, point] });
    });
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
          onLostPointerCapture={() => (pointer.current = null)}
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
        <Button
          icon="undo"
          hint="Undo the last stroke"
          isQuiet
          disabled={strokes.length === 0}
          onClick={() => setStrokes(strokes.slice(0, -1))}
        />
        <Button icon="trash" hint="Clear" isQuiet disabled={strokes.length === 0} onClick={() => setStrokes([])} />
        <Button isPrimary disabled={strokes.length === 0 || isBusy} onClick={finish}>
          Match sketch
        </Button>
      </div>
    </section>
  );
}

function pointOf({ clientX, clientY, currentTarget }: TargetedPointerEvent<HTMLCanvasElement>): [number, number] {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [((clientX - left) / width) * SIZE, ((clientY - top) / height) * SIZE];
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
