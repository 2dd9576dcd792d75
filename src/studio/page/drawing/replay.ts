import { useEffect, useState } from 'preact/hooks';

export interface Replay {
  /** How far the turtle has gone, from 0 to 1. */
  share: number;
  isPlaying: boolean;
  /** Pauses, goes on, or starts again from the beginning. */
  toggle: () => void;
  seek: (share: number) => void;
}

/** The clock of a replay that lasts `seconds`. It starts by itself only for those who have not asked for less motion. */
export function useReplay(seconds: number, startsByItself: boolean = false): Replay {
  const [{ share, isPlaying }, set] = useState(() => {
    const starts = startsByItself && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    return { share: starts ? 0 : 1, isPlaying: starts };
  });

  useEffect(() => {
    if (!isPlaying) return;
    const began = performance.now() - 1000 * seconds * share;
    let frame = requestAnimationFrame(function advance(): void {
      const reached = Math.min(1, (performance.now() - began) / (1000 * seconds));
      set((now) => (now.isPlaying ? { share: reached, isPlaying: reached < 1 } : now));
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying]);

  return {
    share,
    isPlaying,
    toggle: () => set((now) => ({ share: now.share < 1 ? now.share : 0, isPlaying: !now.isPlaying })),
    seek: (to) => set({ share: to, isPlaying: false }),
  };
}
