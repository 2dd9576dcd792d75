/** The component that shows a program's picture, which a web worker draws. */
import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Canvas, plainCanvas } from '../../../turtle/canvas.js';
import type { TurtleView } from '../../protocol.js';
import { type DrawQueue, mainQueue, previewQueue } from './draw-queue.js';
import type { Counts, Fault } from './messages.js';

/** In device pixels: a larger picture costs more than it shows. */
const LARGEST_PICTURE = 2400;

export type DrawOutcome = { code: string } & ({ counts: Counts } | { fault: Fault });

interface ArtworkProps {
  code: string;
  canvas?: Canvas;
  label: string;
  /** How far a replay has come, from 0 to 1. */
  share?: number;
  queue?: DrawQueue;
  /** Called with the counts or the fault of each text. After a fault, the last good picture stays. */
  onOutcome?: (outcome: DrawOutcome) => void;
}

/** A program's picture, as large as fits its box and as sharp as the screen. */
export function Artwork(props: ArtworkProps): VNode {
  const { code, canvas = plainCanvas(), label, share = 1, queue = mainQueue, onOutcome } = props;
  const element = useRef<HTMLCanvasElement>(null);
  const box = useBoxOnceSeen(element);
  const scale = Math.min(box.width / canvas.width, box.height / canvas.height) * devicePixelRatio;
  const size = Math.min(LARGEST_PICTURE, Math.round(scale * Math.max(canvas.width, canvas.height)));

  const wantedSize = useRef(size);
  wantedSize.current = size;

  useLayoutEffect(() => {
    const target = element.current;
    if (size === 0 || !target) return;
    target.ariaBusy = 'true';
    queue.submit(element, { code, canvas, size, share }, (result) => {
      // A late picture is better than none, unless it would have to be blown up.
      if (size < wantedSize.current / 2) return;
      target.ariaBusy = 'false';
      if ('fault' in result) return onOutcome?.({ code, fault: result.fault });
      target.width = result.picture.width;
      target.height = result.picture.height;
      target.getContext('bitmaprenderer')?.transferFromImageBitmap(result.picture);
      target.dataset.drawn = '';
      onOutcome?.({ code, counts: result.counts });
    });
    return () => queue.cancel(element);
  }, [code, JSON.stringify(canvas), size, share, queue]);

  return (
    <span class="artwork" style={{ background: canvas.background, '--shape': canvas.width / canvas.height }}>
      <canvas ref={element} role="img" aria-label={label} />
    </span>
  );
}

/** A small picture among many. */
export function Preview({ turtle }: { turtle: TurtleView }): VNode {
  const { code, canvas, name } = turtle;
  return <Artwork code={code} canvas={canvas} label={name} queue={previewQueue(turtle)} />;
}

/** An element's size in CSS pixels, which stays zero until it comes near the screen. */
function useBoxOnceSeen(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [box, setBox] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const resizes = new ResizeObserver(() => setBox({ width: target.clientWidth, height: target.clientHeight }));
    const intersections = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && resizes.observe(target),
      { rootMargin: '100%' },
    );
    intersections.observe(target);
    return () => [resizes, intersections].forEach((observer) => observer.disconnect());
  }, []);
  return box;
}
