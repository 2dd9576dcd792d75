/** The moves, turns and position queries of the Logos. */
import type { Point } from '../projection.js';
import { ORIGIN } from '../recording-pen.js';
import { action, numericAction, numericQuery, type Primitive, query, type Table } from '../script/primitives.js';
import { List, refuse, toList, toNumber, type Value } from '../script/values.js';
import { type Dialect, type DialectEvidence, MSWLOGO, VRMATH } from './dialects.js';
import { bearingOf, type Turtle3D, withoutNoise } from './turtle-3d.js';

const COMPASS: readonly (readonly [names: string, jumpNames: string, direction: Point])[] = [
  ['east', 'jumpeast je', [1, 0, 0]],
  ['west', 'jumpwest jw', [-1, 0, 0]],
  ['north', 'jumpnorth jn', [0, 1, 0]],
  ['south', 'jumpsouth js', [0, -1, 0]],
  ['up', 'jumpup ju', [0, 0, 1]],
  ['down dn', 'jumpdown jd', [0, 0, -1]],
];

function coordinatesIn(value: Value): number[] {
  const { items } = toList(value);
  return items.length === 2 || items.length === 3 ? items.map(toNumber) : refuse('[x y] or [x y z]', value);
}

export function motionCommands(turtle: Turtle3D, dialect: Dialect, evidence: DialectEvidence): Table {
  const { pen } = turtle;
  const offsetTo = (point: number[]): number[] => point.map((coordinate, axis) => coordinate - turtle.position[axis]);
  const distanceTo = (point: number[]): number =>
    withoutNoise(Math.sqrt(offsetTo(point).reduce((sum, offset) => sum + offset * offset, 0)));
  const bearingTo = (point: number[]): number => bearingOf(offsetTo(point)[0], offsetTo(point)[1]);
  return {
    ...Object.fromEntries(movesOf(turtle, false).map(([names, , move]) => [names, move])),
    ...spaceCommands(turtle, dialect),
    ...homeCommands(turtle, dialect, evidence),
    'right rt': numericAction((degrees) => turtle.turn('forward', 'right', degrees)),
    'left lt': numericAction((degrees) => turtle.turn('forward', 'right', -degrees)),
    'setheading seth': numericAction((heading) => turtle.face(heading)),
    clean: action(() => pen.clear()),
    xcor: query(() => withoutNoise(turtle.position[0])),
    ycor: query(() => withoutNoise(turtle.position[1])),
    pos: query(() => new List(turtle.position.slice(0, 2).map(withoutNoise))),
    heading: query(() => turtle.heading),
    distancetoxy: numericQuery((x, y) => distanceTo([x, y])),
    'distanceto distance distancexyz': query((point) => distanceTo(coordinatesIn(point))),
    towardsxy: numericQuery((x, y) => bearingTo([x, y])),
    towards: query((point) => bearingTo(coordinatesIn(point))),
  };
}

/** Jumps, units and turns out of the plane. UP and DOWN move VRMath's turtle, but pitch MSWLogo's. */
function spaceCommands(turtle: Turtle3D, dialect: Dialect): Table {
  const [up, down] = dialect === MSWLOGO ? [' up', ' down'] : ['', ''];
  return {
    ...Object.fromEntries(movesOf(turtle, true).map(([, jumpNames, jump]) => [jumpNames, jump])),
    [`rollup ru uppitch${up}`]: numericAction((degrees) => turtle.turn('forward', 'up', degrees)),
    [`rolldown rd downpitch${down}`]: numericAction((degrees) => turtle.turn('forward', 'up', -degrees)),
    'tiltright tr rightroll rr': numericAction((degrees) => turtle.turn('up', 'right', degrees)),
    'tiltleft tl leftroll lr': numericAction((degrees) => turtle.turn('up', 'right', -degrees)),
    zcor: query(() => withoutNoise(turtle.position[2])),
    posxyz: query(() => new List(turtle.position.map(withoutNoise))),
    meter: action(() => (turtle.scale = [1, 1, 1])),
    'centimeter cm': action(() => (turtle.scale = [0.01, 0.01, 0.01])),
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
    ['setpos setposxyz', 'jumppos jpos jp', action((point) => goTo(...coordinatesIn(point)))],
    ['setx', 'jumpx jx', numericAction((x) => goTo(x))],
    ['sety', 'jumpy jy', numericAction((y) => goTo(undefined, y))],
    ['setz', 'jumpz jz', numericAction((z) => goTo(undefined, undefined, z))],
    ['setxy', 'jumpxy jxy', numericAction((x, y) => goTo(x, y))],
    ['setxyz', 'jumpxyz jxyz', numericAction((x, y, z) => goTo(x, y, z))],
  ];
}

/** VRMath's HOME leaves the heading alone, and the others turn the turtle to the north. */
function homeCommands(turtle: Turtle3D, dialect: Dialect, evidence: DialectEvidence): Table {
  const { pen } = turtle;
  const goHome = (): void => {
    if (pen.position.some((coordinate) => withoutNoise(coordinate) !== 0)) pen.moveTo(ORIGIN);
    if (turtle.heading !== 0) evidence.differences.add('home');
    if (dialect !== VRMATH) turtle.face(0);
  };
  return {
    home: action(goHome),
    'clearscreen cs draw cg': action(() => {
      goHome();
      pen.clear();
    }),
  };
}
