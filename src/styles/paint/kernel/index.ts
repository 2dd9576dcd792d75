export * from './colour-choice';
export * from './ink';
export { errorIn, setPixel } from './memory';
export { commit, journalEnd, measure, paint, paintAbove, paintUndoably, undoAbove, undoBelow } from './strokes';
