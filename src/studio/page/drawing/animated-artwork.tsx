import type { VNode } from 'preact';
import type { TurtleView } from '../../protocol.js';
import { Artwork } from './artwork.js';
import { useReplay } from './replay.js';

/** A picture that draws itself once. */
export function AnimatedArtwork({ turtle, seconds }: { turtle: TurtleView; seconds: number }): VNode {
  const { share } = useReplay(seconds, true);
  return <Artwork code={turtle.code} canvas={turtle.canvas} label={turtle.name} share={share} />;
}
