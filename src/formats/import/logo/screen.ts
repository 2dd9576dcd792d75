/** The pen's modes, the window, and several turtles on one screen. */
import type { Point } from '../projection.js';
import { ORIGIN, type PenMode } from '../recording-pen.js';
import { action, coroutine, ignored, numericAction, type Primitive, query, type Table } from '../script/primitives.js';
import { List, refuse, toList, toNumber, type Value } from '../script/values.js';
import { isTrue } from './data.js';
import { type Dialect, type DialectEvidence, VRMATH } from './dialects.js';
import type { Pose, Turtle3D } from './turtle-3d.js';
import type { Workspace } from './workspace.js';

/** In MSWLogo's PERSPECTIVE, this turtle is the eye. Other negative ones aim it and place the light. */
const EYE = -1;
const FIRST_EYE: Point = [400, 400, 600];

export class Screen {
  isShowingTurtle = true;
  hasPerspective = false;
  /** The number of the turtle that obeys. */
  private current = 0;
  private readonly resting = new Map<number, Pose>();
  /** The colours and widths of those turtles that asked for a pen of their own, and under NaN the shared one. */
  private readonly pens = new Map<number, { colour: number; width: number | undefined }>();

  constructor(private readonly turtle: Turtle3D) {}

  get eye(): Point {
    return this.current === EYE ? this.turtle.pen.position : (this.resting.get(EYE)?.position ?? FIRST_EYE);
  }

  get turtleNumber(): number {
    return this.current;
  }

  get highestTurtle(): number {
    return [...this.resting.keys()].reduce((a, b) => Math.max(a, b), this.current);
  }

  select(number: number, wantsOwnPen: boolean = false): void {
    const { turtle, pens } = this;
    const { colour, width } = turtle.pen;
    const penOf = (owner: number): number => (pens.has(owner) ? owner : NaN);
    pens.set(penOf(this.current), { colour, width });
    if (wantsOwnPen && !pens.has(number)) pens.set(number, { colour, width });
    Object.assign(turtle.pen, pens.get(penOf(number)));
    this.resting.set(this.current, turtle.pose);
    turtle.takePose(this.resting.get(number) ?? { position: number === EYE ? FIRST_EYE : ORIGIN, isDown: number >= 0 });
    this.current = number;
  }
}

export function screenCommands(screen: Screen, turtle: Turtle3D, workspace: Workspace, dialect: Dialect): Table {
  const { pen } = turtle;
  const lost = (what: string, inputs: number = 0): Primitive => ({ ...action(() => pen.leaveOut(what)), inputs });
  return {
    'box cube ball sphere cone can cylinder polyview': lost('solids'),
    label: { ...lost('labels', 1), range: [1, Infinity] },
    'fill face': { ...lost('fills'), range: [0, 1] },
    filled: coroutine(workspace.machine, function* (_colour, list) {
      const start = pen.position;
      yield workspace.run(list);
      const end = pen.position;
      pen.moveTo(start);
      pen.jumpTo(end);
      pen.leaveOut('fills');
      return undefined;
    }),
    'bitpaste bitmapturtle': lost('bitmaps'),
    'bitload gifload loadpict': lost('bitmaps', 1),
    setpenpattern: lost('dashes', 1),
    wrap: action(() => (pen.window = dialect.window)),
    'window fence': action(() => (pen.window = undefined)),
    perspective: action(() => {
      screen.hasPerspective = true;
      pen.window = undefined;
    }),
    setscrunch: numericAction((across, up) => {
      turtle.scale = across !== 0 && up !== 0 ? [across, up, 1] : refuse('a scale other than 0', 0);
    }),
    scrunch: query(() => new List(turtle.scale.slice(0, 2))),
    'showturtle st': action(() => (screen.isShowingTurtle = true)),
    'hideturtle ht': action(() => (screen.isShowingTurtle = false)),
    'shownp shown?': query(() => screen.isShowingTurtle),
    setturtle: {
      ...action((number: Value, own?: Value) => screen.select(toNumber(number), own !== undefined && isTrue(own))),
      inputs: 1,
      range: [1, 2],
    },
    turtle: query(() => screen.turtleNumber),
    turtles: query(() => screen.highestTurtle),
    ask: coroutine(workspace.machine, function* (number, list) {
      const before = screen.turtleNumber;
      screen.select(toNumber(number));
      const result = yield workspace.run(list);
      screen.select(before);
      return result;
    }),
    'line polystart polyend nobitmapturtle refresh norefresh fullscreen fs splitscreen ss textscreen ts': ignored(0),
    'setlabelheight setlabelfont setfont setturtlemode setlight setactivearea zoom scrollx scrolly slowdraw':
      ignored(1),
    'bitsave savepict epspict': ignored(1),
    gifsave: { ...ignored(1), range: [1, Infinity] },
  };
}

export function penCommands({ pen }: Turtle3D, dialect: Dialect, evidence: DialectEvidence): Table {
  const lower = (mode: PenMode): Primitive => action(() => Object.assign(pen, { isDown: true, mode }));
  const setWidth = (size: Value): number =>
    (pen.width = toNumber(size instanceof List ? (size.items.at(0) ?? size) : size));
  const size = (): List => new List([pen.width ?? 1, pen.width ?? 1]);
  return {
    'penup pu': action(() => (pen.isDown = false)),
    'pendown pd': action(() => (pen.isDown = true)),
    'pendownp pendown?': query(() => pen.isDown),
    'penerase pe': action(() => {
      evidence.differences.add('erase');
      if (dialect !== VRMATH) Object.assign(pen, { isDown: true, mode: 'erase' });
      else if (pen.isDown) pen.undoMove();
    }),
    'penpaint ppt': lower('paint'),
    'penreverse px': lower('reverse'),
    pennormal: action(() => (pen.mode = 'paint')),
    penmode: query(() => pen.mode),
    'setpensize setpenwidth setwidth setpw': action(setWidth),
    pensize: query(size),
    pen: query(() => new List([pen.isDown ? 'pendown' : 'penup', pen.mode, size(), pen.colour])),
    setpen: action((state) => {
      const [position, mode, width, colour] = toList(state).items;
      const isKnown = (mode === 'paint' || mode === 'erase' || mode === 'reverse') && typeof colour === 'number';
      if (!isKnown) refuse('a list that PEN has given', state);
      Object.assign(pen, { isDown: position === 'pendown', mode, colour: colour & 0xffffff });
      setWidth(width);
    }),
  };
}
