/** The strokes on the sketch pad, with undo and redo. They outlast a reload, in the browser's storage. */
import { loadWork, saveWork } from '../state/local-storage.js';
import { Store } from '../state/store.js';

export interface Stroke {
  ink: string;
  points: [x: number, y: number][];
}

const KEY = 'sketch';

/** Every state of the sketch, and which of them is on the pad. After a reload, each stroke is one step to undo. */
function storedHistory(): { states: Stroke[][]; at: number } {
  const strokes = loadWork<Stroke[]>(KEY) ?? [];
  return { states: [[], ...strokes.map((_, at) => strokes.slice(0, at + 1))], at: strokes.length };
}

export const sketchHistory = new Store(storedHistory());
sketchHistory.subscribe(({ states, at }) => saveWork(KEY, states[at]));

export function changeSketch(change: (strokes: Stroke[]) => Stroke[]): void {
  const { states, at } = sketchHistory.value;
  sketchHistory.set({ states: [...states.slice(0, at + 1), change(states[at])], at: at + 1 });
}

/** -1 undoes, and 1 redoes. */
export function moveInSketchHistory(by: -1 | 1): void {
  const { states, at } = sketchHistory.value;
  if (states[at + by]) sketchHistory.set({ states, at: at + by });
}
