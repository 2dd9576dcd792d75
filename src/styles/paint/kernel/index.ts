/** AssemblyScript: the entry point of the WebAssembly module, which lists the functions that TypeScript calls. */
export * from './colour-choice';
export * from './ink';
export { errorIn, setPixel } from './memory';
export { commit, journalEnd, measure, paint, paintAbove, paintUndoably, undoAbove, undoBelow } from './strokes';
