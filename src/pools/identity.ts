/** Gives a turtle its id, name, author and time. */
import { createHash } from 'node:crypto';
import { userInfo } from 'node:os';
import { printTurtleXml } from '../formats/turtle-xml.js';
import type { Turtle } from '../formats/turtle.js';
import { printCompact } from '../language/print.js';
import type { NamedTurtle } from './pool.js';

const ID_DIGITS = 10;
/** An id becomes a file's name, so one from elsewhere is kept only if it is safe as that on every system. */
const SAFE_ID = /^[a-z\d][a-z\d-]{5,63}$/;

const ADJECTIVES = (
  'Ancient Bold Brisk Calm Curious Dancing Dapper Distant Dreaming Drifting Eager Early Electric Fabled Festive ' +
  'Fleet Floating Gentle Giddy Gleaming Grand Hidden Humming Idle Jolly Keen Lively Lofty Lucid Lunar Merry Nimble ' +
  'Noble Patient Polar Proud Quiet Radiant Restless Roaming Secret Solar Spinning Stately Sudden Tidal Wild Woven'
).split(' ');
const NOUNS = (
  'Anemone Aster Aurora Beacon Bramble Carousel Clover Comet Compass Coral Crown Dahlia Diatom Eddy Ember Fern ' +
  'Firefly Garland Halo Harp Iris Jewel Kite Lantern Lattice Lotus Medusa Meteor Mosaic Nautilus Nebula Orbit ' +
  'Orchid Pinwheel Plume Prism Quasar Ribbon Ripple Rosette Spindle Sundial Thistle Tiara Urchin Vortex Wreath Zinnia'
).split(' ');

function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Ids follow from the program, so the same commands make the same files. `taken` holds the ids in the pool. */
export function identify(turtle: Turtle, taken: ReadonlySet<string>): NamedTurtle {
  let id = turtle.id !== undefined && SAFE_ID.test(turtle.id) ? turtle.id : undefined;
  while (id === undefined || taken.has(id)) {
    id = digestOf(`${printCompact(turtle.program)}${id ?? ''}`).toString('hex', 0, ID_DIGITS / 2);
  }
  const digest = digestOf(id);
  const invented = `${ADJECTIVES[digest.readUInt16BE(0) % ADJECTIVES.length]} ${NOUNS[digest.readUInt16BE(2) % NOUNS.length]}`;
  return { ...turtle, id, name: turtle.name?.trim() ? turtle.name : invented };
}

/** The same for a turtle that is joining a pool, which gets an author and a time if it has none. */
export function withIdentity(
  turtle: Turtle,
  taken: ReadonlySet<string>,
  author: string = defaultAuthor(),
): NamedTurtle {
  return {
    ...identify(turtle, taken),
    author: turtle.author ?? author,
    created: turtle.created ?? new Date().toISOString().replace(/\.\d+/, ''),
  };
}

/** A text that changes with any edit of a turtle, for optimistic locking: see `Library.update`. */
export function versionOf({ program, name, canvas }: Turtle): string {
  return digestOf(printTurtleXml({ program, name, canvas })).toString('hex', 0, ID_DIGITS);
}

function defaultAuthor(): string {
  try {
    return process.env.EVOTURTLE_AUTHOR || userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'unknown';
  }
}
