/** Our own two formats, as destinations for export. */
import { printIndented } from '../../language/print.js';
import { printTurtleXml } from '../turtle-xml.js';
import type { Backend } from './backend.js';

export const tcode: Backend = {
  title: 'Evolved Art program',
  suffixes: ['.tcode'],
  write: ({ program }) => [`${printIndented(program)}\n`],
};

export const turtle: Backend = {
  title: 'Evolved Art turtle',
  suffixes: ['.turtle'],
  write: (given) => [printTurtleXml(given)],
};
