/** Loads the WebAssembly pixel loops that are compiled from `kernel/`. */
import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';
import { LEVEL_STEPS } from './step-costs.js';

/** The functions of `kernel/`, where each is described. Places are in pixels, and colours are 0xRRGGBB. */
export interface Kernel {
  open(width: number, height: number, lineWidth: number, tableCount: number): void;
  setPixel(x: number, y: number, target: number, base: number): void;
  errorIn(left: number, top: number, right: number, bottom: number): number;
  paint(x0: number, y0: number, x1: number, y1: number, colour: number, joined: boolean): void;
  paintUndoably(x0: number, y0: number, x1: number, y1: number, colour: number, joined: boolean): number;
  paintAbove(x0: number, y0: number, x1: number, y1: number, colour: number, joined: boolean): number;
  journalEnd(): number;
  commit(since: number): void;
  undoBelow(since: number): void;
  undoAbove(since: number): void;
  measure(x0: number, y0: number, x1: number, y1: number): void;
  measuredWeight(): number;
  measuredSum(channel: number): number;
  setChangeSteps(change: number, steps: number): void;
  setPrice(errorForAStep: number): void;
  clearCostToGo(table: number): void;
  stepCostToGoBack(table: number, channel: number, weight: number, sum: number): void;
  costToGo(table: number, colour: number): number;
  tryStroke(x0: number, y0: number, x1: number, y1: number, pen: number, table: number, limit: number): number;
  chosenColour(): number;

  openInk(across: number, down: number, lineWidth: number, blurRadius: number): void;
  setBlurTap(offset: number, weight: number): void;
  setCell(x: number, y: number, residual: number, bare: number): void;
  loadInk(x0: number, y0: number, x1: number, y1: number, joined: boolean, isOwnPen: boolean): void;
  blurResiduals(): void;
  changeInk(x0: number, y0: number, x1: number, y1: number, joined: boolean, erases: boolean): number;
  tryInk(x0: number, y0: number, x1: number, y1: number, joined: boolean, selfOverlap: number): number;
  inkErrorIn(left: number, top: number, right: number, bottom: number): number;
  blurredResidual(x: number, y: number): number;
}

/** TypeScript declares this global only among the browser's. */
declare const WebAssembly: { instantiate(bytes: Uint8Array): Promise<{ instance: { exports: Kernel } }> };

/** A kernel with a memory of its own. */
export async function loadKernel(): Promise<Kernel> {
  const { instance } = await WebAssembly.instantiate(readFileSync(packagePath('dist/styles/paint/kernel.wasm')));
  const kernel = instance.exports;
  LEVEL_STEPS.forEach((steps, change) => kernel.setChangeSteps(change, steps));
  return kernel;
}
