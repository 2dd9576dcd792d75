/** Parses, runs and draws programs away from the page's own thread. */
import { parseProgram, SpellingError } from '../../../language/parse.js';
import { checkSteps, countSteps } from '../../../language/steps.js';
import { InputError, messageOf, SourceError } from '../../../support/errors.js';
import { canvasFor, fitSegments } from '../../../turtle/canvas.js';
import { Interpreter } from '../../../turtle/interpreter.js';
import { brightnessHistogram } from './legibility.js';
import { LineRenderer } from './line-renderer.js';
import type { Counts, DrawRequest, DrawResult, Fault } from './messages.js';

const interpreter = new Interpreter(true);
/** Kept for a replay, whose frames differ only in their share. */
let last: { code: string; layout: string; renderer: LineRenderer; counts: Counts } | undefined;

function draw({ code, canvas, size, share }: DrawRequest): DrawResult {
  const layout = JSON.stringify([canvas, size]);
  if (last?.code !== code || last.layout !== layout) {
    const program = parseProgram(code, 'the text');
    checkSteps(program, 'this program');
    const sized = canvasFor(canvas, { size });
    const lines = interpreter.run(program);
    const counts = {
      nodes: program.length,
      steps: countSteps(program),
      isBlank: lines.count === 0,
      brightness: brightnessHistogram(lines),
    };
    last = { code, layout, renderer: new LineRenderer(fitSegments(lines, sized.frame, lines), sized), counts };
  }
  return { picture: last.renderer.pictureAt(share), counts: last.counts };
}

function faultOf(error: unknown): Fault {
  if (error instanceof SpellingError) return { reason: error.reason, place: error.place, fix: error.fix };
  if (error instanceof SourceError) return { reason: error.reason, place: error.place };
  return { reason: error instanceof InputError ? error.message : `it cannot be drawn: ${messageOf(error)}` };
}

self.onmessage = ({ data }: MessageEvent<DrawRequest>): void => {
  try {
    const result = draw(data);
    self.postMessage(result, { transfer: 'picture' in result ? [result.picture] : [] });
  } catch (error) {
    self.postMessage({ fault: faultOf(error) } satisfies DrawResult);
  }
};
