/** The moves, turns and position queries of VRMath and UCBLogo. */
import { FULL_TURN } from '../../../language/instructions.js';
import { ORIGIN, type Point } from '../recording-pen.js';
import {
  action,
  ignored,
  numericAction,
  numericQuery,
  type Primitive,
  query,
  type Table,
} from '../script/primitives.js';
import { List, refuse, toList, toNumber, type Value } from '../script/values.js';
import { bearingOf, type Turtle3D, withoutNoise } from './turtle-3d.js';

const COMPASS: readonly (readonly [names: string, jumpNames: string, direction: Point])[] = [
  ['east', 'jumpeast je', [1, 0, 0]],
  ['west', 'jumpwest jw', [-1, 0, 0]],
  ['north', 'jumpnorth jn', [0, 1, 0]],
  ['south', 'jumpsouth js', [0, -1, 0]],
  ['up', 'jumpup ju', [0, 0, 1]],
  ['down dn', 'jumpdown jd', [0, 0, -1]],
];
/** An arc is drawn as chords of at most so many degrees, which stray by under a thousandth of its radius. */
const CHORD_DEGREES = 4;

function coordinatesIn(value: Value): number[] {
  const { items } = toList(value);
  return items.length === 2 || items.length === 3 ? items.map(toNumber) : refuse('[x y] or [x y z]', value);
}

/** What both languages have. */
export function motionCommands(turtle: Turtle3D): Table {
  const { pen } = turtle;
  const offsetTo = (point: number[]): number[] => point.map((coordinate, axis) => coordinate - turtle.position[axis]);
  const distanceTo = (point: number[]): number => withoutNoise(Math.hypot(...offsetTo(point)));
  const bearingTo = (point: number[]): number => bearingOf(offsetTo(point)[0], offsetTo(point)[1]);
  return {
    ...Object.fromEntries(movesOf(turtle, false).map(([names, , move]) => [names, move])),
    'right rt': numericAction((degrees) => turtle.turn('forward', 'right', degrees)),
    'left lt': numericAction((degrees) => turtle.turn('forward', 'right', -degrees)),
    'setheading seth': numericAction((heading) => turtle.face(heading)),
    'penup pu': action(() => (pen.isDown = false)),
    'pendown pd': action(() => (pen.isDown = true)),
    'pendownp pendown?': query(() => pen.isDown),
    clean: action(() => pen.clear()),
    xcor: query(() => withoutNoise(turtle.position[0])),
    ycor: query(() => withoutNoise(turtle.position[1])),
    pos: query(() => new List(turtle.position.slice(0, 2).map(withoutNoise))),
    heading: query(() => turtle.heading),
    distancetoxy: numericQuery((x, y) => distanceTo([x, y])),
    distanceto: query((point) => distanceTo(coordinatesIn(point))),
    towardsxy: numericQuery((x, y) => bearingTo([x, y])),
    towards: query((point) => bearingTo(coordinatesIn(point))),
    'showturtle st hideturtle ht': ignored(0),
    arc: numericAction((degrees, radius) => drawArc(turtle, degrees, radius)),
  };
}

/** What only VRMath has. */
export function spaceCommands(turtle: Turtle3D): Table {
  return {
    ...Object.fromEntries(movesOf(turtle, true).map(([, jumpNames, jump]) => [jumpNames, jump])),
    'rollup ru': numericAction((degrees) => turtle.turn('forward', 'up', degrees)),
    'rolldown rd': numericAction((degrees) => turtle.turn('forward', 'up', -degrees)),
    'tiltright tr': numericAction((degrees) => turtle.turn('up', 'right', degrees)),
    'tiltleft tl': numericAction((degrees) => turtle.turn('up', 'right', -degrees)),
    zcor: query(() => withoutNoise(turtle.position[2])),
    meter: action(() => (turtle.unit = 1)),
    'centimeter cm': action(() => (turtle.unit = 0.01)),
  };
}

/** Every move has a twin that jumps. */
function movesOf(turtle: Turtle3D, isJump: boolean): (readonly [names: string, jumpNames: string, Primitive])[] {
  const goTo = (...coordinates: (number | undefined)[]): void => turtle.goTo(coordinates, isJump);
  return [
    [
      'forward fd',
      'jumpforward jumpforth jf',
      numericAction((distance) => turtle.move(turtle.forward, distance, isJump)),
    ],
    [
      'back backward bk',
      'jumpback jumpbackward jb',
      numericAction((distance) => turtle.move(turtle.forward, -distance, isJump)),
    ],
    ...COMPASS.map(
      ([names, jumpNames, direction]) =>
        [names, jumpNames, numericAction((distance) => turtle.move(direction, distance, isJump))] as const,
    ),
    ['setpos', 'jumppos jpos jp', action((point) => goTo(...coordinatesIn(point)))],
    ['setx', 'jumpx jx', numericAction((x) => goTo(x))],
    ['sety', 'jumpy jy', numericAction((y) => goTo(undefined, y))],
    ['setz', 'jumpz jz', numericAction((z) => goTo(undefined, undefined, z))],
    ['setxy', 'jumpxy jxy', numericAction((x, y) => goTo(x, y))],
    ['setxyz', 'jumpxyz jxyz', numericAction((x, y, z) => goTo(x, y, z))],
  ];
}

/** VRMath's HOME leaves the heading alone. With `onTurn`, it is UCBLogo's, which turns the turtle to the north. */
export function homeCommands(turtle: Turtle3D, onTurn?: () => unknown): Table {
  const goHome = (): void => {
    turtle.pen.moveTo(ORIGIN);
    if (!onTurn || turtle.heading === 0) return;
    turtle.face(0);
    onTurn();
  };
  return {
    home: action(goHome),
    'clearscreen cs': action(() => {
      goHome();
      turtle.pen.clear();
    }),
  };
}

/** Clockwise around the turtle from straight ahead, leaving the turtle where it is. */
function drawArc({ pen, heading, unit }: Turtle3D, degrees: number, radius: number): void {
  const sweep = Math.max(-FULL_TURN, Math.min(FULL_TURN, degrees));
  const chords = Math.ceil(Math.abs(sweep) / CHORD_DEGREES);
  if (chords === 0 || !pen.isDown) return;
  const centre = pen.position;
  const corners = Array.from({ length: chords + 1 }, (_, index) =>
    pen.ahead(heading + (sweep * index) / chords, radius * unit),
  );
  corners.forEach((corner, index) => pen.moveTo(corner, index > 0));
  pen.jumpTo(centre);
}
