/** KTurtle's turtle, which lives on a bounded canvas and may wrap at its edges. */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import type { Point } from '../projection.js';
import { BLACK, RecordingPen, WHITE } from '../recording-pen.js';

const CANVAS_SIDE = 400;

/** KTurtle's turtle on its canvas. Its `y` grows downwards, and the pen's north upwards. */
export class CanvasTurtle {
  readonly pen: RecordingPen = new RecordingPen(BLACK, WHITE);
  /** In degrees clockwise from up. */
  direction = 0;
  width = CANVAS_SIDE;
  height = CANVAS_SIDE;
  wraps = false;

  constructor() {
    this.reset();
  }

  get x(): number {
    return this.pen.position[0];
  }

  get y(): number {
    return -this.pen.position[1];
  }

  reset(): void {
    Object.assign(this, { direction: 0, width: CANVAS_SIDE, height: CANVAS_SIDE, wraps: false });
    Object.assign(this.pen, { colour: BLACK, background: WHITE, isDown: true, width: undefined });
    this.centre();
    this.pen.clear();
  }

  face(direction: number): void {
    this.direction = modulo(direction, FULL_TURN);
  }

  centre(): void {
    this.go(this.width / 2, this.height / 2);
  }

  go(x: number, y: number): void {
    const wrap = (value: number, side: number): number =>
      this.wraps && (value < 0 || value > side) ? modulo(value, side) : value;
    this.pen.jumpTo([wrap(x, this.width), -wrap(y, this.height), 0]);
  }

  forward(distance: number): void {
    if (!this.wraps) return this.pen.moveTo(this.pen.ahead(this.direction, distance));
    this.go(this.x, this.y);
    const end = this.pen.ahead(this.direction, distance);
    if (this.pen.isDown) this.drawWrapped(end);
    else this.go(end[0], -end[1]);
  }

  /** Draws up to each edge that is in the way, and goes on from the opposite one. */
  private drawWrapped(end: Point): void {
    let [dx, dy] = [end[0] - this.x, -end[1] - this.y];
    for (;;) {
      const [acrossShare, downShare] = [shareWithin(this.x, dx, this.width), shareWithin(this.y, dy, this.height)];
      const share = Math.min(acrossShare, downShare);
      this.pen.moveTo([this.x + dx * share, -(this.y + dy * share), 0]);
      if (share === 1) return;
      const x = share === acrossShare ? (dx > 0 ? 0 : this.width) : this.x;
      const y = share === downShare ? (dy > 0 ? 0 : this.height) : this.y;
      this.pen.jumpTo([x, -y, 0]);
      [dx, dy] = [dx * (1 - share), dy * (1 - share)];
    }
  }
}

/** Past an edge by less than this is rounding error, as when a line runs along it. */
const ON_THE_EDGE = 1e-9;

/** The share of a move along one axis that stays on the canvas. */
function shareWithin(from: number, move: number, side: number): number {
  if (move > 0 && from + move > side + ON_THE_EDGE) return Math.max(0, (side - from) / move);
  return move < 0 && from + move < -ON_THE_EDGE ? Math.max(0, -from / move) : 1;
}
