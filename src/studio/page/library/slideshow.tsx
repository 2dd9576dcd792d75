/** A pool's turtles one after another, on the whole screen. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { modulo } from '../../../language/instructions.js';
import { isDark } from '../../../render/brightness.js';
import { canvasFor } from '../../../turtle/canvas.js';
import type { TurtleView } from '../../protocol.js';
import { AnimatedArtwork } from '../drawing/animated-artwork.js';
import { Button } from '../parts/controls.js';
import { useModal } from '../parts/dialog.js';

const DRAWING_SECONDS = 3;
const SLIDE_SECONDS = 8;

/** There must be at least one turtle. */
export function Slideshow({ turtles, onClose }: { turtles: TurtleView[]; onClose: () => void }): VNode {
  const [slide, setSlide] = useState(0);
  const [isPlaying, setPlaying] = useState(true);
  const advance = (by: number): void => setSlide((before) => before + by);
  useEffect(() => {
    const timer = isPlaying ? setTimeout(() => advance(1), 1000 * SLIDE_SECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [slide, isPlaying]);
  const index = modulo(slide, turtles.length);
  const turtle = turtles[index];
  const { background } = canvasFor(turtle.canvas);

  return (
    <dialog
      ref={useModal()}
      class="slideshow"
      aria-label="Slideshow"
      style={{ background, colorScheme: isDark(background) ? 'dark' : 'light' }}
      onCancel={onClose}
      onKeyDown={({ key }) => advance(Number(key === 'ArrowRight') - Number(key === 'ArrowLeft'))}
    >
      <div class="slide">
        <AnimatedArtwork key={slide} turtle={turtle} seconds={DRAWING_SECONDS} />
      </div>
      <footer class="row">
        <h2>{turtle.name}</h2>
        <p class="note spacer">
          {index + 1} of {turtles.length}
        </p>
        <Button icon="back" hint="Previous" isQuiet onClick={() => advance(-1)} />
        <Button
          icon={isPlaying ? 'pause' : 'play'}
          hint={isPlaying ? 'Pause' : 'Play'}
          isQuiet
          autofocus
          onClick={() => setPlaying(!isPlaying)}
        />
        <Button icon="forward" hint="Next" isQuiet onClick={() => advance(1)} />
        <Button icon="close" hint="Close" isQuiet onClick={onClose} />
      </footer>
    </dialog>
  );
}
